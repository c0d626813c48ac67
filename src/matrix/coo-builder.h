/* Builds a sparse matrix from the (row, column, value) entries of a file, in parallel and with
 * cancellation. Code that needs no cancellation can use entries.h. */

#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* A builder collects entries in any order. One sort of the millions of links of a network could not
 * be cancelled, so the entries are distributed by row into buckets, which are sorted in
 * parallel. */
typedef struct TfCooBuilder TfCooBuilder;

TfCooBuilder *tf_coo_builder_new(void);
void tf_coo_builder_free(TfCooBuilder *builder);
void tf_coo_builder_add(TfCooBuilder *builder, guint row, guint column, double value);
gsize tf_coo_builder_count(const TfCooBuilder *builder);

/* Empties `builder` into a new matrix, which the caller frees with tf_sparse_unref(). A repeated
 * pair gets its largest value, and zeros are then dropped. `repeats`, which may be NULL, receives
 * how many entries were merged into another. The time is O(entries + rows + columns). Returns NULL
 * only if `progress` is cancelled, after which `builder` can only be freed. */
TfSparse *tf_coo_builder_finish(TfCooBuilder *builder, guint rows, guint columns, gsize *repeats,
                                const TfProgress *progress, GError **error);

/* Works like tf_coo_builder_finish() for entries that lie in one triangle of a square matrix, and
 * copies each entry to the other triangle too. */
TfSparse *tf_coo_builder_finish_mirrored(TfCooBuilder *builder, guint size, gsize *repeats,
                                         const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCooBuilder, tf_coo_builder_free)
