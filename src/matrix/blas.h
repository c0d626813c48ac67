/* Wraps every call into OpenBLAS and its LAPACK, for use within this folder only. Each call runs on
 * the calling thread alone. */

#pragma once

#include "matrix/product.h"

/* A view of part of a matrix, as a product reads it. It borrows `data`, and has `rows` by `columns`
 * entries after any transposition. */
typedef struct {
  void *data;
  guint rows;
  guint columns;
  gsize stride; /* entries from one stored row to the next */
  TfOrientation way;
  TfPrecision precision;
} TfPanel;

static inline TfPanel
tf_panel_make(const TfDense *matrix, TfOrientation way)
{
  return (TfPanel){matrix->data,
                   way == TF_PLAIN ? matrix->rows : matrix->columns,
                   way == TF_PLAIN ? matrix->columns : matrix->rows,
                   matrix->columns,
                   way,
                   matrix->precision};
}

/* The arguments of the product out = alpha · a · b + beta · out. */
typedef struct {
  double alpha;
  TfPanel a;
  TfPanel b;
  double beta;
  TfPanel out;
  gboolean is_gram; /* `a` is bᵀ, and only the lower triangle of `out` is wanted */
} TfPanelProduct;

/* Computes `product` with the BLAS routine gemm, or with syrk for a Gram matrix. */
void tf_blas_multiply(const TfPanelProduct *product);

/* Returns the name of the processor that OpenBLAS chose its kernels for, as a static string. */
const char *tf_blas_get_core(void);

/* Replaces the lower triangle of a symmetric n × n matrix of doubles by that of its inverse. It
 * uses the Cholesky factorization (dpotrf and dpotri), in about n³ operations. Returns FALSE if the
 * matrix is not positive definite, and may then have overwritten the triangle. */
gboolean tf_lapack_invert(TfDense *matrix);

/* Replaces a symmetric n × n matrix of doubles by its eigenvectors, one in each row, and stores the
 * n eigenvalues in `values`, in ascending order. It uses dsyevd, in O(n³) time. If that fails, or
 * an entry is not finite, it returns FALSE, and all vectors and values become NaN. */
gboolean tf_lapack_eigen(TfDense *matrix, double *values, GError **error);

/* Replaces an n × n matrix of doubles U Σ Vᵀ by U Vᵀ, the orthogonal matrix nearest to it. It uses
 * dgesdd, in O(n³) time. Returns FALSE if that fails, or an entry is not finite. */
gboolean tf_lapack_orthogonalize(TfDense *matrix, GError **error);
