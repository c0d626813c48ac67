#include "support/matrices.h"

#include <math.h>

TfDense *
tf_test_random_dense(TfRandom *random, guint rows, guint columns, double low, TfPrecision precision)
{
  TfDense *matrix = tf_dense_new(rows, columns, precision);

  for (guint r = 0; r < rows; r++)
    for (guint c = 0; c < columns; c++)
      tf_dense_set(matrix, r, c, low + (1 - low) * tf_random_unit(random));
  return matrix;
}

TfSparse *
tf_test_random_sparse(TfRandom *random, guint rows, guint columns, double low, double density)
{
  g_autoptr(TfDense) matrix = tf_test_random_dense(random, rows, columns, low, TF_DOUBLE);

  for (gsize i = 0; i < tf_dense_count(matrix); i++)
    matrix->doubles[i] *= tf_random_unit(random) < density;
  return tf_dense_to_sparse(matrix, 1);
}

static double
read_as(const TfDense *matrix, TfOrientation way, guint i, guint j)
{
  return way == TF_PLAIN ? tf_dense_get(matrix, i, j) : tf_dense_get(matrix, j, i);
}

TfDense *
tf_test_product(const TfDense *a, TfOrientation a_way, const TfDense *b, TfOrientation b_way)
{
  guint depth = a_way == TF_PLAIN ? a->columns : a->rows;
  TfDense *out = tf_dense_new(a_way == TF_PLAIN ? a->rows : a->columns,
                              b_way == TF_PLAIN ? b->columns : b->rows, TF_DOUBLE);

  g_assert_cmpuint(depth, ==, b_way == TF_PLAIN ? b->rows : b->columns);
  for (guint r = 0; r < out->rows; r++)
    for (guint c = 0; c < out->columns; c++) {
      double sum = 0;

      for (guint d = 0; d < depth; d++)
        sum += read_as(a, a_way, r, d) * read_as(b, b_way, d, c);
      tf_dense_set(out, r, c, sum);
    }
  return out;
}

TfDense *
tf_test_combine(double alpha, const TfDense *a, double beta, const TfDense *b)
{
  TfDense *out = tf_dense_new(a->rows, a->columns, TF_DOUBLE);

  g_assert_cmpuint(a->rows, ==, b->rows);
  g_assert_cmpuint(a->columns, ==, b->columns);
  for (guint r = 0; r < a->rows; r++)
    for (guint c = 0; c < a->columns; c++)
      tf_dense_set(out, r, c, alpha * tf_dense_get(a, r, c) + beta * tf_dense_get(b, r, c));
  return out;
}

double
tf_test_squared_norm(const TfDense *matrix)
{
  double sum = 0;

  for (guint r = 0; r < matrix->rows; r++)
    for (guint c = 0; c < matrix->columns; c++)
      sum += tf_dense_get(matrix, r, c) * tf_dense_get(matrix, r, c);
  return sum;
}

double
tf_test_distance(const TfDense *actual, const TfDense *expected)
{
  g_autoptr(TfDense) difference = tf_test_combine(1, actual, -1, expected);
  double scale = tf_test_squared_norm(expected);

  return sqrt(tf_test_squared_norm(difference) / (scale > 0 ? scale : 1));
}

double
tf_test_rounding(TfPrecision precision)
{
  return precision == TF_DOUBLE ? 1e-12 : 2e-5;
}
