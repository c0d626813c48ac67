/* Solves a large ridge regression on sparse inputs by conjugate gradients (Hestenes and Stiefel,
 * 1952), without forming its kernel. */

#pragma once

#include "base/progress.h"
#include "matrix/dense.h"

/* Returns the new matrix W = Xᵀ (X Xᵀ + `penalty` · I)⁻¹ Y, which minimizes ‖Y − X W‖² + `penalty`
 * · ‖W‖², or NULL if `progress` is cancelled. X is `inputs`, and Y is `outputs`, in single
 * precision. `penalty` must be positive.
 *
 * The columns of Y are solved in groups, in parallel. A group stops when its residual has fallen to
 * `tolerance` times its length, or after 50 iterations. An iteration takes four operations per
 * entry of X and column of Y. */
TfDense *tf_conjugate_gradients_regress(const TfSparse *inputs, const TfDense *outputs,
                                        double penalty, double tolerance,
                                        const TfProgress *progress, GError **error);
