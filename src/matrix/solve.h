/* Solves the least squares problems of a fit from their Gram matrices, either by a pseudo-inverse
 * or under the constraint that the solution is non-negative. */

#pragma once

#include "base/progress.h"
#include "matrix/dense.h"

/* Returns a pseudo-inverse of B + ridge · diag(B), where B is `gram`, a symmetric positive
 * semi-definite n × n matrix. The result is computed in double precision and returned in the
 * precision of `gram`, and the caller frees it with tf_dense_unref().
 *
 * The matrix is scaled to a unit diagonal and inverted by Cholesky factorization, in about n³
 * operations. A singular matrix takes about ten times that, since it is inverted as Σ v vᵀ / λ over
 * the eigenvalues λ above the rounding noise. Because of the scaling, that result can differ from
 * the Moore-Penrose inverse, but it gives the same least squares fit. If the eigenvalues cannot be
 * found, the result is NaN. */
TfDense *tf_pseudo_inverse(const TfDense *gram, double ridge);

/* Works like tf_pseudo_inverse(), but writes to `inverse`, a matrix of doubles, and uses only
 * scratch memory. */
void tf_pseudo_inverse_into(const TfDense *gram, double ridge, TfDense *inverse);

/* Returns a new matrix X of doubles for which X Xᵀ is the positive semi-definite matrix nearest to
 * `symmetric`. It has a column for each positive eigenvalue, and takes about 10 n³ operations.
 * Returns NULL if the eigenvalues cannot be found. */
TfDense *tf_factor_symmetric(const TfDense *symmetric);

/* Runs `sweeps` rounds of coordinate descent on min ½ g B gᵀ − g xᵀ over g ≥ 0, for each row g of
 * `factor` and the matching row x of `right`, where B is `gram`. It starts from `factor` and
 * updates it in place. Each step is g_c ← max(0, g_c + (x − g B)_c / B_cc), as in hierarchical
 * alternating least squares (Cichocki and Phan, 2009). A sweep costs 2 · rank² operations per row.
 *
 * `damping` is NULL or has a value d for each row, which adds ½ d ‖g − g₀‖² to the objective of a
 * row that starts at g₀. An entry whose diagonal in B is zero has no effect, and stays as it is. */
void tf_descend(TfDense *factor, const TfDense *right, const TfDense *gram, const double *damping,
                guint sweeps);

/* Gives each row of zeros in `factor` the best solution whose entries are all equal. The columns of
 * a non-negative factor are much alike, so descent from zero would heap a row on its first ones. */
void tf_start_evenly(TfDense *factor, const TfDense *right, const TfDense *gram);

/* Solves non-negative least squares: it runs the sweeps of tf_descend(), without damping, until a
 * sweep moves a row by at most `tolerance` times its length, or for 1,000 sweeps. Both lengths are
 * weighted by diag(B). No row's result depends on the other rows. Returns FALSE if `progress` is
 * cancelled. */
gboolean tf_solve_nonnegative(TfDense *factor, const TfDense *right, const TfDense *gram,
                              double tolerance, const TfProgress *progress, GError **error);
