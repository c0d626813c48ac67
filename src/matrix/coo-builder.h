#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* The pairs of a file, in any order, on their way to a matrix. Sorting the millions of a network at
 * once could not be stopped, so they are dealt by row into bands, which are sorted side by side. */
typedef struct TfPile TfPile;

TfPile *tf_pile_new(void);
void tf_pile_free(TfPile *pile);
void tf_pile_add(TfPile *pile, guint row, guint column, double value);
gsize tf_pile_count(const TfPile *pile);

/* Empties the pile into a matrix, in which a repeated pair has its largest value; `repeats` may be
 * NULL. Linear in the pairs and the objects. It fails only if it is stopped. */
TfSparse *tf_pile_finish(TfPile *pile, guint rows, guint columns, gsize *repeats,
                         const TfWork *work, GError **error);

/* Likewise for a pile of one triangle, whose matrix gets both. */
TfSparse *tf_pile_finish_mirrored(TfPile *pile, guint size, gsize *repeats, const TfWork *work,
                                  GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPile, tf_pile_free)
