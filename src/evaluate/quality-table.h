/* Gives the held-out measures of each column of the target, and writes them as a table. */

#pragma once

#include "evaluate/quality.h"

/* What to write; the structure borrows all that it points to. The columns are `id`, `name`, and
 * then the number of hidden pairs and each measure. */
typedef struct {
  const TfQuality *quality;
  const TfProblemType *terms; /* the target's columns */
  /* The kind of hold-out to write. With TF_N_HOLDOUT_KINDS, each kind has columns of its own, whose
   * headings start with its key. */
  TfHoldoutKind kind;
  const GArray *rows;   /* of guint: the terms to write, in order; or NULL for all */
  int digits;           /* significant digits of a measure */
  gboolean names_by_id; /* whether a term without a name gets its ID there, or an empty cell */
  TfRateBasis basis;    /* whether the measures are those on hidden pairs or against time */
} TfQualityTable;

/* The figures of one column of the target. */
typedef struct {
  guint hidden;
  double measures[TF_N_TERM_MEASURES];
} TfColumnFigures;

/* Returns the key and the title of each of a column's measures, and NULL past the last. */
const TfChoice *tf_quality_get_column_measure(const TfQuality *quality, guint index);

TfColumnFigures tf_quality_get_column(const TfQuality *quality, TfRateBasis basis,
                                      TfHoldoutKind kind, guint column);

/* Writes `table` to `path`, in the format that the ending of `path` names. */
gboolean tf_quality_table_write(const TfQualityTable *table, const char *path, GError **error);
