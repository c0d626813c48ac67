/* Multiplies a dense or sparse matrix by a dense one, on the shared thread pool. */

#pragma once

#include "matrix/dense.h"

/* The dense arguments of a product share one precision. With a `beta` of 0, `out` may hold anything
 * beforehand. A product is cut into pieces by its shapes alone, so the number of threads never
 * changes a result. Products into `out` allocate nothing once the scratch areas have grown. */

/* Whether a product reads a matrix as it is stored, or transposed. */
typedef enum {
  TF_PLAIN,
  TF_TRANSPOSED,
} TfOrientation;

/* Computes out = alpha · a · b + beta · out, where `a_way` and `b_way` say whether to transpose `a`
 * and `b` first. For an m × k and a k × n matrix, it takes 2 · m · k · n operations. */
void tf_multiply(double alpha, const TfDense *a, TfOrientation a_way, const TfDense *b,
                 TfOrientation b_way, double beta, TfDense *out);

/* Computes out = a · b + beta · out, for as many rows of `a` as `out` has, starting at the row
 * `first`. The rows are counted after any transposition. It takes 2 · k operations per entry of
 * `out`, where `b` has k rows. */
void tf_multiply_rows(const TfDense *a, TfOrientation a_way, guint first, const TfDense *b,
                      double beta, TfDense *out);

/* Computes out = alpha · a · b + beta · out. It takes 2 · n operations per stored entry of `a`,
 * where `b` has n columns. */
void tf_multiply_sparse(double alpha, const TfSparse *a, const TfDense *b, double beta,
                        TfDense *out);

/* Some cells of a matrix. The arrays are borrowed. */
typedef struct {
  const guint *rows;
  const guint *columns;
  gsize count;
} TfPairs;

/* Adds alpha times the entries of a · bᵀ at `pairs` to `out`, which has a number for each pair. It
 * runs on the calling thread, and no pair's result depends on the others. */
void tf_multiply_pairs(double alpha, const TfDense *a, const TfDense *b, TfPairs pairs,
                       double *out);

/* Computes the row out = p_n + Σ shares[i] · max(0, p_i), where p_0, …, p_n are the rows of a · b
 * and the sum leaves out the last. `shares` and `out` have the precision of the matrices. It runs
 * on the calling thread. */
void tf_multiply_rectified(const TfDense *a, gconstpointer shares, const TfDense *b, gpointer out);

/* Computes the Gram matrix out = aᵀ · a. One triangle is computed, in rows · columns² operations,
 * and is then copied to the other. */
void tf_gram(const TfDense *a, TfDense *out);

/* Returns a · b as a new matrix, which the caller frees with tf_dense_unref(). */
TfDense *tf_product_new(const TfDense *a, TfOrientation a_way, const TfDense *b,
                        TfOrientation b_way);
