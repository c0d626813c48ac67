/* Parses the numbers in cells, with a decimal point or a decimal comma, and infers which of the two
 * a file uses. */

#pragma once

#include "io/read-options.h"

typedef enum {
  TF_NUMBER_VALUE,
  TF_NUMBER_MISSING,  /* empty, NA, NaN, null, #N/A and the like */
  TF_NUMBER_INFINITE, /* or a spreadsheet's error, such as #DIV/0! */
  TF_NUMBER_TEXT,
  TF_NUMBER_CONFLICT, /* a number, but with the other decimal mark */
} TfNumberKind;

/* A style records what the numbers of a file have shown about its decimal mark. "1,234" and "1.234"
 * are ambiguous. Until another number settles `mark`, their mark is taken for a decimal one. */
typedef struct {
  TfDecimal mark;
  gboolean assumed_point; /* an ambiguous point was read as a decimal mark */
  gboolean assumed_comma; /* likewise for a comma */
} TfNumberStyle;

/* Parses a cell, in the same way under every locale, and updates `style`. It accepts grouped
 * thousands, percentages, and true, false, yes and no. `value` is NaN unless the result is
 * TF_NUMBER_VALUE.
 *
 * The number is correctly rounded. Most numbers take the fast path of Clinger (1990), which is one
 * multiplication or division; the rest go to g_ascii_strtod(). */
TfNumberKind tf_number_read(TfNumberStyle *style, const char *text, double *value);

/* Returns the kind of a cell by itself, with either decimal mark allowed. */
TfNumberKind tf_number_classify(const char *text);

/* Returns whether `text` is one or more digits and nothing else. */
gboolean tf_number_is_whole(const char *text);
