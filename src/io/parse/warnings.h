/* Words the warnings about what can happen many times in a file, so that each kind is reported in
 * one sentence. */

#pragma once

#include "base/ids.h"

typedef enum {
  TF_WARNING_NEGATED, /* a line says that a link does NOT hold */
  TF_WARNING_NO_DATA, /* an annotation has the evidence code ND */
  TF_WARNING_FILTERED,
  TF_WARNING_NOT_A_GENE, /* an annotation is of a protein complex or an RNA sequence */
  TF_WARNING_NO_ID,
  TF_WARNING_NO_SCORE,
  TF_WARNING_NO_VALUE,
  TF_WARNING_COMMENT, /* a line within the table looks like a comment */
  TF_WARNING_SUMMARY, /* a line holds totals */
  TF_WARNING_SHORT_LINE,
  TF_WARNING_SEVERAL_IDS,
  TF_WARNING_REPEATED_ROW,
  TF_WARNING_REPEATED_COLUMN,
  TF_WARNING_INFINITE,
  TF_WARNING_BAD_DATE,
  TF_WARNING_CODE_PAGE, /* text is not UTF-8 */
  TF_WARNING_AMBIGUOUS_COMMA,
  TF_WARNING_AMBIGUOUS_POINT,
  TF_WARNING_THOUSANDS, /* a point was taken to separate thousands */
  TF_N_WARNINGS,
} TfWarningKind;

typedef struct {
  guint64 count;
  guint line;    /* of the first occurrence */
  char *example; /* an excerpt of the first occurrence */
} TfWarningCount;

/* Returns a new translated sentence about the counted occurrences of `kind`. */
char *tf_warning_describe(TfWarningKind kind, const TfWarningCount *warning);

/* Returns a new translated warning if a spreadsheet seems to have turned some of `ids` into dates
 * or numbers, as it turns MARCH1 into 1-Mar (Ziemann, Eren and El-Osta 2016). Otherwise it returns
 * NULL. */
char *tf_ids_warn_of_spreadsheet(const TfIds *ids);
