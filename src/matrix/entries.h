#pragma once

#include "matrix/sparse.h"

/* Cells collected in any order, to become a sparse matrix. */
typedef struct TfEntries TfEntries;

/* What a cell that was given more than once becomes. NaN counts only if all its values are NaN. */
typedef enum {
  TF_MERGE_LARGEST,
  TF_MERGE_SUM,
} TfMerge;

TfEntries *tf_entries_new(void);
void tf_entries_free(TfEntries *entries);
void tf_entries_add(TfEntries *entries, guint row, guint column, double value);
gsize tf_entries_count(const TfEntries *entries);

/* Empties `entries` into a matrix, in time linear in their number. Zeros take part in a merge and
 * are then dropped. `repeats`, if given, receives how many entries were merged into another. */
TfSparse *tf_entries_finish(TfEntries *entries, guint rows, guint columns, TfMerge merge,
                            gsize *repeats);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEntries, tf_entries_free)
