/* Rotates a factor matrix to simple structure, in which each column is large for few rows. */

#pragma once

#include "base/progress.h"
#include "matrix/dense.h"

/* A change of basis for a matrix G. Both parts have a row per column of G, a column per rotated
 * factor, and the precision of G. The rotated factors are G · `forward`. A product g · c with a row
 * g of G is the sum of the parts (g · forward)_k (c · dual)_k, but for the directions left out. */
typedef struct {
  TfDense *forward;
  TfDense *dual;
} TfRotation;

/* Finds the varimax rotation (Kaiser, 1958) of the leading principal directions of `matrix`, whose
 * columns are first brought to length 1 but are not centred. It keeps at most `most` directions and
 * at least one, and leaves out the weakest. Each rotated factor has its long tail on the positive
 * side. Returns FALSE if `progress` is cancelled or a decomposition fails. The caller clears
 * `rotation` either way.
 *
 * It takes a fixed number of steps R ← polar(Xᵀ(L³ − L diag(mean L²))) with L = X R, on the few
 * thousand longest rows X. A step costs 4 k² operations per such row and O(k³), for k directions.
 */
gboolean tf_varimax(const TfDense *matrix, guint most, TfRotation *rotation,
                    const TfProgress *progress, GError **error);

void tf_rotation_clear(TfRotation *rotation);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfRotation, tf_rotation_clear)
