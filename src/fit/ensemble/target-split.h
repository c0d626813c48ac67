/* Splits the target's pairs into known and hidden ones, by folds of whole rows and of single
 * pairs. */

#pragma once

#include "matrix/sparse.h"

/* Fold `index` of `count` nearly equal folds. With a count of 0, the fold is empty. */
typedef struct {
  guint index;
  guint count;
} TfFold;

/* Both matrices have the shape of the target, and they add up to it. */
typedef struct {
  TfSparse *known;
  TfSparse *hidden;
  gboolean *is_row_hidden; /* per row: it was hidden as a whole object */
} TfTargetSplit;

/* Hides every pair of the fold `objects` of the annotated rows, and the fold `pairs` of the other
 * rows' pairs. With the same seed, the folds of each kind are disjoint and together cover all.
 * Returns a new split, which the caller frees with tf_target_split_free(). The time is linear in
 * the rows and pairs. */
TfTargetSplit *tf_target_split_new(const TfSparse *target, TfFold objects, TfFold pairs,
                                   guint64 seed);
void tf_target_split_free(TfTargetSplit *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTargetSplit, tf_target_split_free)
