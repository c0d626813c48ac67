#pragma once

#include "base/random.h"
#include "matrix/product.h"

/* Random matrices, and arithmetic by the definitions to check the fast code against. */

/* Entries uniform in [low, 1). */
TfDense *tf_test_random_dense(TfRandom *random, guint rows, guint columns, double low,
                              TfPrecision precision);

/* Likewise, with each cell filled by the chance `density`. */
TfSparse *tf_test_random_sparse(TfRandom *random, guint rows, guint columns, double low,
                                double density);

/* a · b in double precision, by three loops. */
TfDense *tf_test_product(const TfDense *a, TfOrientation a_way, const TfDense *b,
                         TfOrientation b_way);

/* alpha · a + beta · b in double precision. */
TfDense *tf_test_combine(double alpha, const TfDense *a, double beta, const TfDense *b);

/* The sum of the entries' squares. */
double tf_test_squared_norm(const TfDense *matrix);

/* ‖actual − expected‖ / ‖expected‖, or the plain distance from a matrix of zeros. */
double tf_test_distance(const TfDense *actual, const TfDense *expected);

/* What rounding may add to that distance in a well-conditioned computation. */
double tf_test_rounding(TfPrecision precision);
