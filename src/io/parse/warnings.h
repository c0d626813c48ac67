#pragma once

#include "base/ids.h"

/* What can happen many times in a file, and is reported in one sentence. */
typedef enum {
  TF_WARNING_NEGATED,
  TF_WARNING_NO_DATA,
  TF_WARNING_FILTERED,
  TF_WARNING_NO_ID,
  TF_WARNING_NO_SCORE,
  TF_WARNING_COMMENT,
  TF_WARNING_SUMMARY,
  TF_WARNING_SHORT_LINE,
  TF_WARNING_SEVERAL_IDS,
  TF_WARNING_REPEATED_ROW,
  TF_WARNING_REPEATED_COLUMN,
  TF_WARNING_INFINITE,
  TF_WARNING_CODE_PAGE,
  TF_WARNING_DOUBTFUL_COMMA,
  TF_WARNING_DOUBTFUL_POINT,
  TF_WARNING_THOUSANDS,
  TF_N_WARNINGS,
} TfWarningKind;

typedef struct {
  guint64 count;
  guint line; /* of the first time */
  char *example;
} TfWarningCount;

char *tf_warning_describe(TfWarningKind kind, const TfWarningCount *warning_count);

/* A warning about IDs that a spreadsheet seems to have turned into dates or numbers, or NULL. */
char *tf_ids_warn_of_spreadsheet(const TfIds *ids);
