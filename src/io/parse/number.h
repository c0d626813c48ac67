#pragma once

#include "io/read-options.h"

typedef enum {
  TF_NUMBER_VALUE,
  TF_NUMBER_MISSING,  /* empty, NA, NaN, null, #N/A and the like */
  TF_NUMBER_INFINITE, /* or a spreadsheet's error, such as #DIV/0! */
  TF_NUMBER_TEXT,
  TF_NUMBER_CONFLICT, /* a number, but with the other decimal mark */
} TfNumberKind;

/* What the numbers of a file have shown about its decimal mark. "1,234" and "1.234" show nothing;
 * until another number does, their mark is taken for a decimal one. */
typedef struct {
  TfDecimal mark;
  gboolean doubted_point;
  gboolean doubted_comma;
} TfNumberStyle;

/* Reads a cell, correctly rounded and the same under every locale. `value` is NaN unless the cell
 * is a TF_NUMBER_VALUE. */
TfNumberKind tf_number_read(TfNumberStyle *style, const char *text, double *value);

/* What a cell is by itself. */
TfNumberKind tf_number_classify(const char *text);

/* Whether it is only digits. */
gboolean tf_number_is_whole(const char *text);
