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

/* Filled with zeros. */
TfDense *tf_dense_new(guint rows, guint columns, TfPrecision precision);
TfDense *tf_dense_convert(const TfDense *matrix, TfPrecision precision);
TfDense *tf_dense_from_sparse(const TfSparse *matrix, TfPrecision precision);
TfDense *tf_dense_transpose(const TfDense *matrix);

/* The listed rows, in that order. */
TfDense *tf_dense_pick_rows(const TfDense *matrix, const guint *rows, guint count);

/* Only for a matrix that one of the functions above made, not for a view. */
TfDense *tf_dense_ref(TfDense *matrix);
void tf_dense_unref(TfDense *matrix);

/* A view of `count` rows that shares the storage of `matrix`. */
TfDense tf_dense_view_rows(const TfDense *matrix, guint first, guint count);

/* A tall matrix is worked on in blocks of this many rows: few enough for the cache, and a whole
 * number of every kernel's tiles. The last block may be shorter. */
#define TF_BLOCK_ROWS 240U
gsize tf_dense_count_blocks(const TfDense *matrix);
TfDense tf_dense_view_block(const TfDense *matrix, gsize index);

/* Copies between matrices of one shape and any precision. */
void tf_dense_assign(TfDense *to, const TfDense *from);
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
