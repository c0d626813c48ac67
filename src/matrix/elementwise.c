#include "matrix/elementwise.h"

#include "matrix/kernels.h"
#include "matrix/scratch.h"

#include <math.h>

static gboolean
are_alike(const TfDense *a, const TfDense *b)
{
  return a->rows == b->rows && a->columns == b->columns && a->precision == b->precision;
}

void
tf_add(double alpha, const TfDense *a, TfDense *sum)
{
  g_return_if_fail(are_alike(a, sum));
  tf_kernels(a->precision)->add(alpha, a, sum);
}

void
tf_add_magnitudes(const TfDense *a, TfDense *sum)
{
  g_return_if_fail(are_alike(a, sum));
  tf_kernels(a->precision)->add_magnitudes(a, sum);
}

void
tf_add_parts(const TfDense *a, TfDense *positive, TfDense *negative)
{
  g_return_if_fail(are_alike(a, positive) && are_alike(a, negative));
  tf_kernels(a->precision)->add_parts(a, positive, negative);
}

void
tf_multiplicative_update(const TfDense *factor, const TfDense *above, const TfDense *below,
                         TfDense *out)
{
  g_return_if_fail(are_alike(out, factor) && are_alike(out, above) && are_alike(out, below));
  tf_kernels(out->precision)->multiplicative_update(factor, above, below, out);
}

void
tf_scale_columns(const TfDense *a, const double *scales, TfDense *out)
{
  g_return_if_fail(are_alike(a, out));
  tf_kernels(a->precision)->scale_columns(a, scales, out);
}

void
tf_add_column_products(const TfDense *a, const TfDense *b, double *sums)
{
  g_return_if_fail(are_alike(a, b));
  tf_kernels(a->precision)->add_column_products(a, b, sums);
}

double
tf_inner_product(const TfDense *a, const TfDense *b)
{
  double *sums = tf_scratch(TF_SCRATCH_KERNEL, a->columns * sizeof(double));
  double total = 0;

  memset(sums, 0, a->columns * sizeof(double));
  tf_add_column_products(a, b, sums);
  for (guint c = 0; c < a->columns; c++)
    total += sums[c];
  return total;
}

void
tf_normalize_columns(TfDense *matrix, double *lengths)
{
  double *scales = tf_scratch(TF_SCRATCH_KERNEL, matrix->columns * sizeof(double));

  memset(lengths, 0, matrix->columns * sizeof(double));
  tf_add_column_products(matrix, matrix, lengths);
  for (guint c = 0; c < matrix->columns; c++) {
    lengths[c] = lengths[c] > 0 ? sqrt(lengths[c]) : 1;
    scales[c] = 1 / lengths[c];
  }
  tf_scale_columns(matrix, scales, matrix);
}
