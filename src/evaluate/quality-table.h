/* Writes the hold-out metrics of each term as a table. */

#pragma once

#include "evaluate/quality.h"

/* What to write; the structure borrows all that it points to. The columns are `id`, `name`, and
 * then the number of hidden pairs and each measure. */
typedef struct {
  const TfQuality *quality;
  const TfProblemType *terms; /* the target's columns */
  /* The kind of hold-out to write. With TF_N_MIXED_KINDS, each kind has columns of its own, whose
   * headings start with its key. */
  TfHoldoutKind kind;
  const GArray *rows;   /* of guint: the terms to write, in order; or NULL for all */
  int digits;           /* significant digits of a measure */
  gboolean names_by_id; /* whether a term without a name gets its ID there, or an empty cell */
  TfRateBasis basis;    /* whether the measures are those on hidden pairs or against time */
} TfQualityTable;

/* Writes `table` to `path`, in the format that the ending of `path` names. */
gboolean tf_quality_table_write(const TfQualityTable *table, const char *path, GError **error);
