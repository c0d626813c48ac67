#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* The pairs of a file, in any order, on their way to a matrix. Sorting the millions of a network at
 * once could not be stopped, so they are dealt by row into bands, which are sorted side by side. */
typedef struct TfCooBuilder TfCooBuilder;

TfCooBuilder *tf_coo_builder_new(void);
void tf_coo_builder_free(TfCooBuilder *builder);
void tf_coo_builder_add(TfCooBuilder *builder, guint row, guint column, double value);
gsize tf_coo_builder_count(const TfCooBuilder *builder);

/* Empties the pile into a matrix, in which a repeated pair has its largest value; `repeats` may be
 * NULL. Linear in the pairs and the objects. It fails only if it is stopped. */
TfSparse *tf_coo_builder_finish(TfCooBuilder *builder, guint rows, guint columns, gsize *repeats,
                                const TfProgress *progress, GError **error);

/* Likewise for a pile of one triangle, whose matrix gets both. */
TfSparse *tf_coo_builder_finish_mirrored(TfCooBuilder *builder, guint size, gsize *repeats,
                                         const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCooBuilder, tf_coo_builder_free)
