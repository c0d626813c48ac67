#pragma once

#include "base/progress.h"
#include "matrix/dense.h"

/* The pseudo-inverse of a symmetric positive semi-definite matrix, after `ridge` times its diagonal
 * has been added. Computed in double precision and returned in the precision of `gram`. */
TfDense *tf_pseudo_inverse(const TfDense *gram, double ridge);

/* Likewise, into a matrix of doubles, without allocating. */
void tf_pseudo_invert(const TfDense *gram, double ridge, TfDense *inverse);

/* `sweeps` rounds of coordinate descent on min ½ g B gᵀ − g xᵀ over g ≥ 0, for each row g of
 * `factor` and x of `right`, starting from `factor`. B is `gram`. An entry whose diagonal in B is
 * zero has no effect, and stays as it is. A row that starts at g₀ and has the `damping` d also pays
 * ½ d ‖g − g₀‖²; `damping` may be NULL. Costs 2 · rank² operations per row and sweep. */
void tf_descend(TfDense *factor, const TfDense *right, const TfDense *gram, const double *damping,
                guint sweeps);

/* Non-negative least squares: descends from `factor` until a sweep moves a row by less than
 * `tolerance` times its length, or for 1,000 sweeps. No row's answer depends on the other rows.
 * FALSE if it was stopped. */
gboolean tf_solve_nonnegative(TfDense *factor, const TfDense *right, const TfDense *gram,
                              double tolerance, const TfProgress *progress, GError **error);
