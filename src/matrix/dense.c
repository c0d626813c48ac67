#include "matrix/dense.h"

#include "matrix/kernels.h"
#include "matrix/scratch.h"
#include "platform/memory.h"

#define TRANSPOSE_TILE 32U

typedef struct {
  TfDense matrix;
  gpointer memory; /* as allocated; the matrix begins at its first aligned address */
} Owner;

TfDense *
tf_dense_new(guint rows, guint columns, TfPrecision precision)
{
  Owner *owner = g_atomic_rc_box_new(Owner);

  owner->matrix = (TfDense){.rows = rows, .columns = columns, .precision = precision};
  owner->memory = g_malloc(tf_dense_bytes(&owner->matrix) + TF_ALIGNMENT);
  owner->matrix.data =
      (char *)owner->memory +
      (TF_ALIGNMENT - GPOINTER_TO_SIZE(owner->memory) % TF_ALIGNMENT) % TF_ALIGNMENT;
  tf_platform_prefer_huge_pages(owner->matrix.data, tf_dense_bytes(&owner->matrix));
  /* A fresh page that is read before it is written faults twice, and the second fault interrupts
   * every thread. */
  tf_dense_clear(&owner->matrix);
  return &owner->matrix;
}

TfDense *
tf_dense_ref(TfDense *matrix)
{
  return g_atomic_rc_box_acquire(matrix);
}

static void
free_memory(gpointer data)
{
  g_free(((Owner *)data)->memory);
}

void
tf_dense_unref(TfDense *matrix)
{
  g_atomic_rc_box_release_full(matrix, free_memory);
}

void
tf_dense_assign(TfDense *to, const TfDense *from)
{
  g_return_if_fail(to->rows == from->rows && to->columns == from->columns);

  gsize count = tf_dense_count(from);

  if (to->data == from->data)
    return;
  if (to->precision == from->precision)
    memcpy(to->data, from->data, tf_dense_bytes(from));
  else if (to->precision == TF_DOUBLE)
    for (gsize i = 0; i < count; i++)
      to->doubles[i] = from->singles[i];
  else
    for (gsize i = 0; i < count; i++)
      to->singles[i] = (float)from->doubles[i];
}

void
tf_dense_clear(TfDense *matrix)
{
  memset(matrix->data, 0, tf_dense_bytes(matrix));
}

TfDense *
tf_dense_convert(const TfDense *matrix, TfPrecision precision)
{
  TfDense *result = tf_dense_new(matrix->rows, matrix->columns, precision);

  tf_dense_assign(result, matrix);
  return result;
}

TfDense *
tf_dense_from_sparse(const TfSparse *matrix, TfPrecision precision)
{
  TfDense *result = tf_dense_new(matrix->rows, matrix->columns, precision);

  for (guint r = 0; r < matrix->rows; r++)
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++)
      tf_dense_set(result, r, matrix->indices[e], matrix->values[e]);
  return result;
}

TfSparse *
tf_dense_to_sparse(const TfDense *matrix, double scale)
{
  TfSparse *sparse = tf_sparse_new(matrix->rows, matrix->columns, tf_dense_count(matrix) + 1);
  gsize at = 0;

  for (guint row = 0; row < matrix->rows; sparse->starts[++row] = at)
    for (guint column = 0; column < matrix->columns; column++) {
      sparse->indices[at] = column;
      sparse->values[at] = scale * tf_dense_get(matrix, row, column);
      at += sparse->values[at] != 0;
    }
  return sparse;
}

TfDense *
tf_dense_transpose(const TfDense *matrix)
{
  TfDense *result = tf_dense_new(matrix->columns, matrix->rows, matrix->precision);
  gsize size = tf_precision_size(matrix->precision);

  for (guint first = 0; first < matrix->rows; first += TRANSPOSE_TILE) {
    TfDense tile = tf_dense_view_rows(matrix, first, MIN(TRANSPOSE_TILE, matrix->rows - first));

    for (guint left = 0; left < tile.columns; left += TRANSPOSE_TILE)
      tf_kernels(tile.precision)
          ->transpose((char *)tile.data + left * size, tile.columns, tile.rows,
                      MIN(TRANSPOSE_TILE, tile.columns - left),
                      (char *)result->data + ((gsize)left * matrix->rows + first) * size,
                      matrix->rows);
  }
  return result;
}

TfDense
tf_dense_view_rows(const TfDense *matrix, guint first, guint count)
{
  TfDense view = *matrix;

  g_assert((gsize)first + count <= matrix->rows);
  view.rows = count;
  view.data =
      (char *)matrix->data + (gsize)first * matrix->columns * tf_precision_size(matrix->precision);
  return view;
}

gsize
tf_dense_count_blocks(const TfDense *matrix)
{
  return ((gsize)matrix->rows + TF_BLOCK_ROWS - 1) / TF_BLOCK_ROWS;
}

TfDense
tf_dense_view_block(const TfDense *matrix, gsize index)
{
  guint first = (guint)index * TF_BLOCK_ROWS;

  return tf_dense_view_rows(matrix, first, MIN(TF_BLOCK_ROWS, matrix->rows - first));
}

TfDense *
tf_dense_pick_rows(const TfDense *matrix, const guint *rows, guint count)
{
  TfDense *result = tf_dense_new(count, matrix->columns, matrix->precision);

  for (guint r = 0; r < count; r++) {
    TfDense from = tf_dense_view_rows(matrix, rows[r], 1);
    TfDense to = tf_dense_view_rows(result, r, 1);

    tf_dense_assign(&to, &from);
  }
  return result;
}

void
tf_dense_put_rows(TfDense *matrix, const guint *rows, const TfDense *from)
{
  for (guint r = 0; r < from->rows; r++) {
    TfDense source = tf_dense_view_rows(from, r, 1);
    TfDense to = tf_dense_view_rows(matrix, rows[r], 1);

    tf_dense_assign(&to, &source);
  }
}

float *
tf_dense_centre_columns(TfDense *matrix)
{
  guint width = matrix->columns;
  g_autofree double *sums = g_new0(double, width);
  float *means = g_new(float, width);

  for (gsize row = 0; row < matrix->rows; row++)
    for (guint c = 0; c < width; c++)
      sums[c] += matrix->singles[row * width + c];
  for (guint c = 0; c < width; c++)
    means[c] = (float)(sums[c] / matrix->rows);
  for (gsize row = 0; row < matrix->rows; row++)
    for (guint c = 0; c < width; c++)
      matrix->singles[row * width + c] -= means[c];
  return means;
}
