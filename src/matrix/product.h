#pragma once

#include "matrix/dense.h"

/* Products that run on the thread budget and allocate nothing. Their dense arguments share one
 * precision. They are cut into pieces by their shapes alone, so the number of threads never changes
 * a result. With a `beta` of 0, `out` may hold anything. */

typedef enum {
  TF_PLAIN,
  TF_TRANSPOSED,
} TfOrientation;

/* out = alpha · a · b + beta · out */
void tf_multiply(double alpha, const TfDense *a, TfOrientation a_way, const TfDense *b,
                 TfOrientation b_way, double beta, TfDense *out);

/* out = a · b + beta · out, for as many rows as `out` has, from the row `first` of `a` as read. */
void tf_multiply_rows(const TfDense *a, TfOrientation a_way, guint first, const TfDense *b,
                      double beta, TfDense *out);

/* out = alpha · a · b + beta · out */
void tf_multiply_sparse(double alpha, const TfSparse *a, const TfDense *b, double beta,
                        TfDense *out);

/* out = aᵀ · a, both triangles. */
void tf_gram(const TfDense *a, TfDense *out);

/* a · b as a new matrix. */
TfDense *tf_product_new(const TfDense *a, TfOrientation a_way, const TfDense *b,
                        TfOrientation b_way);
