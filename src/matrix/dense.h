/* Defines the dense matrix, in single or double precision, and views of its rows. The caller frees
 * each `TfDense *` that is returned with tf_dense_unref(). */

#pragma once

#include "matrix/sparse.h"

typedef enum {
  TF_DOUBLE,
  TF_SINGLE,
} TfPrecision;

/* A matrix stored row by row, without gaps. */
typedef struct {
  guint rows;
  guint columns;
  TfPrecision precision;
  union {
    void *data;
    double *doubles;
    float *singles;
  };
} TfDense;

/* Returns a new matrix of zeros. */
TfDense *tf_dense_new(guint rows, guint columns, TfPrecision precision);

/* Returns a new copy of `matrix` in `precision`, even if the precision is the same. */
TfDense *tf_dense_convert(const TfDense *matrix, TfPrecision precision);

TfDense *tf_dense_from_sparse(const TfSparse *matrix, TfPrecision precision);
TfDense *tf_dense_transpose(const TfDense *matrix);

/* Returns `scale` times `matrix` as a new sparse matrix. */
TfSparse *tf_dense_to_sparse(const TfDense *matrix, double scale);

/* Returns a new matrix of the `count` listed rows, in that order. */
TfDense *tf_dense_pick_rows(const TfDense *matrix, const guint *rows, guint count);

/* Copies each row of `from` to the row of `matrix` that `rows` names for it. */
void tf_dense_put_rows(TfDense *matrix, const guint *rows, const TfDense *from);

/* These two accept only a matrix that was returned by pointer, never a view. */
TfDense *tf_dense_ref(TfDense *matrix);
void tf_dense_unref(TfDense *matrix);

/* Returns a view of `count` rows, which borrows the storage of `matrix` and needs no freeing. */
TfDense tf_dense_view_rows(const TfDense *matrix, guint first, guint count);

/* A tall matrix is processed in blocks of this many rows, which fit the cache and are a multiple of
 * the height of every kernel's tiles. The last block may be shorter. */
#define TF_BLOCK_ROWS 240U
gsize tf_dense_count_blocks(const TfDense *matrix);
TfDense tf_dense_view_block(const TfDense *matrix, gsize index);

/* Copies the entries of `from` to `to`. The two have the same shape, and any precisions. */
void tf_dense_assign(TfDense *to, const TfDense *from);

/* Subtracts from each column of singles its mean, and returns the means as a new array. */
float *tf_dense_centre_columns(TfDense *matrix);

/* Sets every entry to zero. */
void tf_dense_clear(TfDense *matrix);

static inline gsize
tf_precision_size(TfPrecision precision)
{
  return precision == TF_DOUBLE ? sizeof(double) : sizeof(float);
}

static inline gsize
tf_dense_count(const TfDense *matrix)
{
  return (gsize)matrix->rows * matrix->columns;
}

static inline gsize
tf_dense_bytes(const TfDense *matrix)
{
  return tf_dense_count(matrix) * tf_precision_size(matrix->precision);
}

static inline double
tf_dense_get(const TfDense *matrix, guint row, guint column)
{
  gsize at = (gsize)row * matrix->columns + column;

  return matrix->precision == TF_DOUBLE ? matrix->doubles[at] : matrix->singles[at];
}

static inline void
tf_dense_set(TfDense *matrix, guint row, guint column, double value)
{
  gsize at = (gsize)row * matrix->columns + column;

  if (matrix->precision == TF_DOUBLE)
    matrix->doubles[at] = value;
  else
    matrix->singles[at] = (float)value;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfDense, tf_dense_unref)
