/* Computes the matrix by which a kernel ridge regression smooths the profiles of one side. */

#pragma once

#include "matrix/dense.h"

/* Returns the new matrix K (K + 2 I)⁻¹ of singles. K is half the inner products of the rows of
 * `features`, and half a kernel on the rows of `profiles`: the mean of their cosine and of
 * exp(−‖a − b‖² / mean ‖a‖²). For n objects it costs O(n³), and O(n²) per column of either input.
 */
TfDense *tf_hat_matrix_new(const TfSparse *features, const TfDense *profiles);
