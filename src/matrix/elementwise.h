/* Provides vectorized passes over dense matrices of one shape and precision, where an output may be
 * one of the inputs. They take linear time on the calling thread, and are meant for a block of rows
 * that is in the cache. */

#pragma once

#include "matrix/dense.h"

/* Computes sum += alpha · a. */
void tf_add(double alpha, const TfDense *a, TfDense *sum);

/* Computes sum += |a|, entry by entry. */
void tf_add_magnitudes(const TfDense *a, TfDense *sum);

/* Computes positive += max(a, 0) and negative += max(−a, 0), entry by entry. */
void tf_add_parts(const TfDense *a, TfDense *positive, TfDense *negative);

/* Computes the multiplicative update out = factor · √(above / max(below, ε)), entry by entry, where
 * ε is DBL_EPSILON. A result below 1e-15 in single precision, or 1e-100 in double precision,
 * becomes 0, since its products would soon be denormal and slow. */
void tf_multiplicative_update(const TfDense *factor, const TfDense *above, const TfDense *below,
                              TfDense *out);

/* Computes out = a · diag(scales). */
void tf_scale_columns(const TfDense *a, const double *scales, TfDense *out);

/* Scales each column to Euclidean length 1, and stores its former length in `lengths`. A column of
 * zeros stays as it is, and its length is stored as 1. */
void tf_normalize_columns(TfDense *matrix, double *lengths);

/* Computes sums += diag(aᵀ · b), in double precision. `sums` has one entry per column. */
void tf_add_column_products(const TfDense *a, const TfDense *b, double *sums);

/* Returns ⟨a, b⟩ = Σ a_ij · b_ij, summed in double precision. */
double tf_inner_product(const TfDense *a, const TfDense *b);
