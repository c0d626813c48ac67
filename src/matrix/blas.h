#pragma once

#include "matrix/product.h"

/* Every call into OpenBLAS, private to this folder. Each runs on the calling thread alone. */

/* Part of a matrix as a product reads it: `rows` by `columns` after any transposition. */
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

/* out = alpha · a · b + beta · out */
typedef struct {
  double alpha;
  TfPanel a;
  TfPanel b;
  double beta;
  TfPanel out;
  gboolean is_gram; /* `a` is bᵀ, and only the lower triangle of `out` is wanted */
} TfPanelProduct;

void tf_blas_multiply(const TfPanelProduct *product);

/* The name of the processor that OpenBLAS chose its kernels for. */
const char *tf_blas_get_core(void);

/* Inverts the lower triangle of a positive definite matrix of doubles; FALSE if it is not one. */
gboolean tf_lapack_invert(TfDense *matrix);

/* Replaces a symmetric matrix of doubles by its eigenvectors, one a row, by ascending `values`.
 * Where that fails, as with values that are not finite, all become zero. */
void tf_lapack_eigen(TfDense *matrix, double *values);
