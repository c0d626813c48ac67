/* Collects (row, column, value) entries in any order, and turns them into a sparse matrix. */

#pragma once

#include "matrix/sparse.h"

typedef struct TfEntries TfEntries;

/* How the values of a cell that was added more than once are combined. NaN is ignored, unless all
 * values of the cell are NaN. */
typedef enum {
  TF_MERGE_LARGEST,
  TF_MERGE_SUM,
} TfMerge;

TfEntries *tf_entries_new(void);
void tf_entries_free(TfEntries *entries);
void tf_entries_add(TfEntries *entries, guint row, guint column, double value);
gsize tf_entries_count(const TfEntries *entries);

/* Empties `entries` into a new matrix, which the caller frees with tf_sparse_unref(). Zeros take
 * part in a merge and are then dropped. `repeats`, which may be NULL, receives how many entries
 * were merged into another. Counting sorts by row and by column take O(entries + rows + columns)
 * time. */
TfSparse *tf_entries_finish(TfEntries *entries, guint rows, guint columns, TfMerge merge,
                            gsize *repeats);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEntries, tf_entries_free)
