#pragma once

#include "matrix/dense.h"

/* Vectorized passes over matrices of one shape and precision. They run on the calling thread, and
 * are meant for a block of rows that is in the cache. An output may be one of the inputs. */

/* sum += alpha · a */
void tf_add(double alpha, const TfDense *a, TfDense *sum);

/* sum += |a| */
void tf_add_magnitudes(const TfDense *a, TfDense *sum);

/* positive += max(a, 0), and negative += max(−a, 0) */
void tf_add_parts(const TfDense *a, TfDense *positive, TfDense *negative);

/* out = factor · √(above / max(below, ε)), entry by entry. What would soon be denormal becomes 0.
 */
void tf_scale_by_root(const TfDense *factor, const TfDense *above, const TfDense *below,
                      TfDense *out);

/* out = a · diag(scales) */
void tf_scale_columns(const TfDense *a, const double *scales, TfDense *out);

/* Gives each column length 1, and stores its former length. An empty column counts as length 1. */
void tf_normalize_columns(TfDense *matrix, double *lengths);

/* sums += diag(aᵀ · b), summed in double precision. */
void tf_add_column_products(const TfDense *a, const TfDense *b, double *sums);

/* ⟨a, b⟩, the sum of the entries' products. */
double tf_inner_product(const TfDense *a, const TfDense *b);
