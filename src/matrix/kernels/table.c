/* The element-wise kernels, which the compiler vectorizes, and the table of all. */

#include "matrix/kernels/vector-private.h"

#include <float.h>
#include <tgmath.h>

static void
add(double alpha, const TfDense *a, TfDense *sum)
{
  const Real *from = a->data;
  Real *to = sum->data;

  for (gsize i = 0, count = tf_dense_count(a); i < count; i++)
    to[i] += (Real)alpha * from[i];
}

static void
add_magnitudes(const TfDense *a, TfDense *sum)
{
  const Real *from = a->data;
  Real *to = sum->data;

  for (gsize i = 0, count = tf_dense_count(a); i < count; i++)
    to[i] += fabs(from[i]);
}

static void
add_parts(const TfDense *a, TfDense *positive, TfDense *negative)
{
  const Real *from = a->data;
  Real *above = positive->data;
  Real *below = negative->data;

  for (gsize i = 0, count = tf_dense_count(a); i < count; i++) {
    Real value = from[i];
    Real part = value > 0 ? value : 0;

    above[i] += part;
    below[i] += part - value;
  }
}

static void
multiplicative_update(const TfDense *factor, const TfDense *above, const TfDense *below,
                      TfDense *out)
{
  const Real *old = factor->data;
  const Real *numerator = above->data;
  const Real *denominator = below->data;
  Real *new = out->data;

  for (gsize i = 0, count = tf_dense_count(factor); i < count; i++) {
    Real value = old[i] * sqrt(numerator[i] / MAX(denominator[i], (Real)DBL_EPSILON));

    new[i] = value < NEGLIGIBLE ? 0 : value;
  }
}

static void
scale_columns(const TfDense *a, const double *scales, TfDense *out)
{
  gsize width = a->columns;

  for (gsize r = 0; r < a->rows; r++) {
    const Real *from = (const Real *)a->data + r * width;
    Real *to = (Real *)out->data + r * width;

    for (gsize c = 0; c < width; c++)
      to[c] = (Real)(from[c] * scales[c]);
  }
}

static void
add_column_products(const TfDense *a, const TfDense *b, double *sums)
{
  gsize width = a->columns;

  for (gsize r = 0; r < a->rows; r++) {
    const Real *left = (const Real *)a->data + r * width;
    const Real *right = (const Real *)b->data + r * width;

    for (gsize c = 0; c < width; c++)
      sums[c] += (double)left[c] * right[c];
  }
}

const TfKernels KERNEL(table) = {
    .multiply = KERNEL(multiply),
    .multiply_sparse = KERNEL(multiply_sparse),
    .multiply_pairs = KERNEL(multiply_pairs),
    .multiply_rectified = KERNEL(multiply_rectified),
    .transpose = KERNEL(transpose),
    .descend = KERNEL(descend),
    .eliminate = KERNEL(eliminate),
    .select_largest = KERNEL(select_largest),
    .add = add,
    .add_magnitudes = add_magnitudes,
    .add_parts = add_parts,
    .multiplicative_update = multiplicative_update,
    .scale_columns = scale_columns,
    .add_column_products = add_column_products,
};
