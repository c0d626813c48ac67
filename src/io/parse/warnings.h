#pragma once

#include "base/ids.h"

/* What can happen many times in a file, and is reported in one sentence. */
typedef enum {
  TF_TALLY_NEGATED,
  TF_TALLY_NO_DATA,
  TF_TALLY_FILTERED,
  TF_TALLY_NO_ID,
  TF_TALLY_NO_SCORE,
  TF_TALLY_COMMENT,
  TF_TALLY_SUMMARY,
  TF_TALLY_SHORT_LINE,
  TF_TALLY_SEVERAL_IDS,
  TF_TALLY_REPEATED_ROW,
  TF_TALLY_REPEATED_COLUMN,
  TF_TALLY_INFINITE,
  TF_TALLY_CODE_PAGE,
  TF_TALLY_DOUBTFUL_COMMA,
  TF_TALLY_DOUBTFUL_POINT,
  TF_TALLY_THOUSANDS,
  TF_N_TALLIES,
} TfTallyKind;

typedef struct {
  guint64 count;
  guint line; /* of the first time */
  char *example;
} TfTally;

char *tf_tally_describe(TfTallyKind kind, const TfTally *tally);

/* A warning about IDs that a spreadsheet seems to have turned into dates or numbers, or NULL. */
char *tf_ids_warn_of_spreadsheet(const TfIds *ids);
