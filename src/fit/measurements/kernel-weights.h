/* Learns how much each kernel says about the measured profiles of the objects. */

#pragma once

#include "base/progress.h"
#include "fit/measurements/side-kernels.h"

/* Returns a new array with a weight per kernel and then that of the noise, which add up to 1, or
 * NULL if `progress` is cancelled. `profiles`, in single precision, has a row for each of the
 * `references` (of guint), and columns of mean 0.
 *
 * Each column is taken for a Gaussian process with the covariance C = 1 + Σ w_k K_k + w I. The
 * weights approach those of the highest marginal likelihood, by the fixed-point update
 * w_k ← w_k · mean(aᵀ K_k a) / tr(C⁻¹ K_k), where a = C⁻¹ y for each column y. A sample of the
 * objects bounds the cost. */
double *tf_kernel_weights_fit(const GArray *kernels, const GArray *references,
                              const TfDense *profiles, const TfProgress *progress, GError **error);

/* Returns the new matrix (`sum` + 1 + `noise` · I)⁻¹, in single precision. The constant lets the
 * process find its own mean. */
TfDense *tf_kernel_sum_invert(const TfDense *sum, double noise);

/* Returns whether a kernel is positive semi-definite among the `references`, or nearly so. A table
 * that the user gave need not be. This costs one inversion. */
gboolean tf_side_kernel_is_definite(const TfSideKernel *kernel, const GArray *references);
