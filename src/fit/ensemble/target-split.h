#pragma once

#include "matrix/sparse.h"

/* One of `count` equal parts. A count of 0 is no part at all. */
typedef struct {
  guint index;
  guint count;
} TfFold;

/* A target split in two. Both have its shape. */
typedef struct {
  TfSparse *known;
  TfSparse *hidden;
  gboolean *is_row_hidden; /* per row: it was hidden as a whole object */
} TfTargetSplit;

/* Hides every pair of one fold of the annotated rows, and one fold of the pairs of the other rows.
 * With the same seed, the folds of each kind are disjoint and together cover all. */
TfTargetSplit *tf_target_split_new(const TfSparse *target, TfFold objects, TfFold pairs,
                                   guint64 seed);
void tf_target_split_free(TfTargetSplit *target_split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTargetSplit, tf_target_split_free)
