/* Computes truncated singular value decompositions of operands, by randomized subspace iteration
 * (Halko, Martinsson and Tropp, 2011). */

#pragma once

#include "base/progress.h"
#include "matrix/operand.h"

/* The leading singular values and left singular vectors of a matrix. Beyond the true rank of the
 * matrix, both are zero. */
typedef struct {
  guint rank;
  double *values; /* descending */
  TfDense *left;  /* a column per value, in the precision of the operands */
} TfSvd;

/* Returns the truncated SVD of the matrix A that consists of `views` next to each other, which must
 * have the same number of rows. The caller frees the result with tf_svd_free(). Returns NULL if
 * `progress` is cancelled or a decomposition fails.
 *
 * A basis of w = 1.1 · rank + 10 vectors, but no more than A has rows, is drawn from `seed`. Each
 * round orthonormalizes the basis, multiplies it by A Aᵀ and takes a Rayleigh-Ritz step. A is only
 * ever multiplied, so sparse data stays sparse. The sum of the squared singular values is
 * approached from below, and the iteration ends when a round adds at most `tolerance` times that
 * sum, or after 40 rounds. A round costs two products of A with w columns, about 8 · rows · w²
 * further operations, and O(w³) for eigenvalues. */
TfSvd *tf_svd_new(const TfOperandView *views, guint n_views, guint rank, double tolerance,
                  guint64 seed, const TfProgress *progress, GError **error);
void tf_svd_free(TfSvd *svd);

/* Returns ‖R − [R]_k‖² = ‖R‖² − Σ σ², where [R]_k is the best approximation of rank k = `rank` and
 * the sum is over the k largest singular values σ. It costs one tf_svd_new(). That approaches the
 * sum from below, so the result can be slightly too large. Returns −1 on failure. */
double tf_svd_residual(const TfOperand *operand, guint rank, const TfProgress *progress,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSvd, tf_svd_free)
