/* Products large enough to be cut into pieces, in each of the ways. */

#include "base/parallel.h"
#include "matrix/operand.h"
#include "matrix/reshape.h"
#include "support/matrices.h"
#include "support/scratch.h"

static void
check_product(const guint *shape, TfOrientation way, TfPrecision precision)
{
  TfRandom random = tf_random_make(shape[0], way);
  g_autoptr(TfDense) a = tf_test_random_dense(&random, shape[way], shape[1 - way], -1, precision);
  g_autoptr(TfDense) b =
      tf_test_random_dense(&random, shape[1 + way], shape[2 - way], -1, precision);
  g_autoptr(TfDense) alone = tf_test_random_dense(&random, shape[0], shape[2], -1, precision);
  g_autoptr(TfDense) together = tf_dense_convert(alone, precision);
  g_autoptr(TfDense) product = tf_test_product(a, way, b, way);
  g_autoptr(TfDense) expected = tf_test_combine(-2, product, 3, alone);

  tf_parallel_set_threads(1);
  tf_multiply(-2, a, way, b, way, 3, alone);
  tf_parallel_set_threads(4);
  tf_multiply(-2, a, way, b, way, 3, together);
  g_assert_cmpfloat(tf_test_distance(alone, expected), <, tf_test_rounding(precision));
  g_assert_cmpmem(alone->data, tf_dense_bytes(alone), together->data, tf_dense_bytes(together));
}

static void
test_dense(void)
{
  static const guint shapes[][3] = {
      {0, 3, 2}, {2, 0, 3}, {1, 1, 1}, {1501, 60, 70}, {70, 60, 1501}, {37, 4801, 41},
  };

  for (gsize s = 0; s < G_N_ELEMENTS(shapes); s++) {
    check_product(shapes[s], TF_PLAIN, TF_DOUBLE);
    check_product(shapes[s], TF_TRANSPOSED, TF_SINGLE);
  }
}

static void
test_gram(void)
{
  static const guint lengths[] = {0, 1, 5000};
  TfRandom random = tf_random_make(1, 0);

  for (gsize i = 0; i < 2 * G_N_ELEMENTS(lengths); i++) {
    TfPrecision precision = i % 2;
    g_autoptr(TfDense) a = tf_test_random_dense(&random, lengths[i / 2], 37, -1, precision);
    g_autoptr(TfDense) gram = tf_test_random_dense(&random, 37, 37, -1, precision);
    g_autoptr(TfDense) expected = tf_test_product(a, TF_TRANSPOSED, a, TF_PLAIN);

    tf_gram(a, gram);
    g_assert_cmpfloat(tf_test_distance(gram, expected), <, tf_test_rounding(precision));
  }
}

static void
check_side(TfOperandView side, const TfDense *values)
{
  TfRandom random = tf_random_make(2, 0);
  TfPrecision precision = tf_operand_get_precision(side.operand);
  guint first = 5;
  g_autoptr(TfDense) b =
      tf_test_random_dense(&random, tf_operand_view_columns(side), 9, -1, precision);
  g_autoptr(TfDense) out = tf_dense_new(tf_operand_view_rows(side) - first, 9, precision);
  g_autoptr(TfDense) whole = tf_test_product(values, side.way, b, TF_PLAIN);
  g_autofree double *squares = tf_operand_view_column_squares(side);
  g_autoptr(TfDense) transposed = tf_dense_transpose(values);
  TfDense expected = tf_dense_view_rows(whole, first, out->rows);

  tf_operand_view_multiply(side, first, b, 0, out);
  g_assert_cmpfloat(tf_test_distance(out, &expected), <, tf_test_rounding(precision));
  for (guint c = 0; c < tf_operand_view_columns(side); c++) {
    TfDense column = tf_dense_view_rows(side.way == TF_PLAIN ? transposed : values, c, 1);

    g_assert_cmpfloat_with_epsilon(squares[c], tf_test_squared_norm(&column), 1e-3);
  }
}

static void
test_operands(void)
{
  static const double fullnesses[] = {0, 0.05, 0.9};
  TfRandom random = tf_random_make(3, 0);

  for (gsize i = 0; i < 2 * G_N_ELEMENTS(fullnesses); i++) {
    g_autoptr(TfSparse) values = tf_test_random_sparse(&random, 600, 30, -1, fullnesses[i / 2]);
    gboolean turns = i % 3 == 0;
    g_autoptr(TfSparse) given = tf_sparse_transpose_if(turns, values);
    g_autoptr(TfOperand) operand =
        tf_operand_new(given, turns ? TF_TRANSPOSED : TF_PLAIN, 3, i % 2);
    g_autoptr(TfDense) dense = tf_dense_from_sparse(values, TF_DOUBLE);
    g_autoptr(TfDense) weighted = tf_test_combine(3, dense, 0, dense);

    check_side((TfOperandView){operand, TF_PLAIN}, weighted);
    check_side((TfOperandView){operand, TF_TRANSPOSED}, weighted);
    g_assert_cmpfloat_with_epsilon(tf_operand_get_squared_norm(operand),
                                   tf_test_squared_norm(weighted), 1e-6);
    g_assert_cmpint(tf_operand_get_cost(operand) == 600 * 30, ==, fullnesses[i / 2] > 0.5);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/product/dense", test_dense);
  g_test_add_func("/product/gram", test_gram);
  g_test_add_func("/product/operands", test_operands);
  return g_test_run();
}
