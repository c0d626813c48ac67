#include "matrix/entries.h"
#include "matrix/svd.h"
#include "support/matrices.h"
#include "support/scratch.h"

#include <math.h>

#define BLOCKS 60
#define HEIGHT 4

static double
true_value(guint index)
{
  return pow(0.9, index);
}

/* Constant blocks of HEIGHT by 1 down the diagonal, from `first` on: each is a singular triplet. */
static TfOperand *
make_blocks(guint first, guint count, double scale, TfPrecision precision)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint r = first * HEIGHT; r < (first + count) * HEIGHT; r++)
    tf_entries_add(entries, r, r / HEIGHT - first, true_value(r / HEIGHT) / sqrt(HEIGHT));

  g_autoptr(TfSparse) values =
      tf_entries_finish(entries, BLOCKS * HEIGHT, count, TF_MERGE_SUM, NULL);
  return tf_operand_new(values, TF_PLAIN, scale, precision);
}

static void
test_values_and_vectors(void)
{
  for (guint trial = 0; trial < 6; trial++) {
    TfPrecision precision = trial % 2;
    double scale = trial < 2 ? 1 : trial < 4 ? 1e12 : 1e-9;
    g_autoptr(TfOperand) dense = make_blocks(0, 1, scale, precision);
    g_autoptr(TfOperand) sparse = make_blocks(1, BLOCKS - 1, scale, precision);
    TfOperandView sides[] = {{sparse, TF_PLAIN}, {dense, TF_PLAIN}};
    g_autoptr(TfSvd) svd = tf_svd_new(sides, 2, 8, 1e-9, trial, NULL, NULL);

    for (guint c = 0; c < svd->rank; c++) {
      g_assert_cmpfloat_with_epsilon(svd->values[c] / scale, true_value(c), 1e-4);
      for (guint r = 0; r < svd->left->rows; r++)
        g_assert_cmpfloat_with_epsilon(fabs(tf_dense_get(svd->left, r, c)),
                                       (r / HEIGHT == c) / sqrt(HEIGHT), 1e-2);
    }
  }
}

static void
test_zero_past_the_true_rank(void)
{
  for (guint true_rank = 0; true_rank < 3; true_rank++) {
    g_autoptr(TfOperand) operand = make_blocks(0, true_rank, 1, TF_DOUBLE);
    g_autoptr(TfSvd) svd =
        tf_svd_new(&(TfOperandView){operand, TF_PLAIN}, 1, 5, 1e-9, 1, NULL, NULL);

    for (guint c = 0; c < svd->rank; c++)
      g_assert_cmpfloat_with_epsilon(svd->values[c], c < true_rank ? true_value(c) : 0, 1e-9);
    g_assert_cmpfloat_with_epsilon(tf_test_squared_norm(svd->left), true_rank, 1e-9);
  }
}

static void
test_residual(void)
{
  g_autoptr(TfOperand) operand = make_blocks(0, BLOCKS, 1, TF_DOUBLE);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);
  g_autoptr(GError) error = NULL;

  for (guint rank = 1; rank < BLOCKS + 10; rank += 9) {
    double expected = 0;

    for (guint c = rank; c < BLOCKS; c++)
      expected += true_value(c) * true_value(c);
    g_assert_cmpfloat_with_epsilon(tf_svd_residual(operand, rank, &progress, NULL), expected, 1e-5);
  }
  g_cancellable_cancel(cancellable);
  g_assert_cmpfloat(tf_svd_residual(operand, 3, &progress, &error), <, 0);
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_a_low_rank_operand_is_its_product(void)
{
  for (guint trial = 0; trial < 8; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    g_autoptr(TfDense) left = tf_test_random_dense(&random, 30, 4, -1, TF_DOUBLE);
    g_autoptr(TfDense) right = tf_test_random_dense(&random, 20, 4, -1, TF_DOUBLE);
    g_autoptr(TfDense) product = tf_test_product(left, TF_PLAIN, right, TF_TRANSPOSED);
    g_autoptr(TfSparse) values = tf_dense_to_sparse(product, 1);
    g_autoptr(TfOperand) exact = tf_operand_new(values, trial % 2, 3, TF_DOUBLE);
    g_autoptr(TfOperand) low =
        tf_operand_new_low_rank(left, right, tf_test_squared_norm(product), trial % 2, 3);
    TfOperandView views[] = {{exact, trial / 2 % 2}, {low, trial / 2 % 2}};
    guint width = tf_operand_view_columns(views[0]);
    g_autoptr(TfDense) b = tf_test_random_dense(&random, width, 5, -1, TF_DOUBLE);
    g_autoptr(TfDense) expected = tf_test_random_dense(&random, 9, 5, -1, TF_DOUBLE);
    g_autoptr(TfDense) actual = tf_dense_convert(expected, TF_DOUBLE);
    g_autofree double *exact_squares = tf_operand_view_column_squares(views[0]);
    g_autofree double *low_squares = tf_operand_view_column_squares(views[1]);

    tf_operand_view_multiply(views[0], 6, b, 0.5, expected);
    tf_operand_view_multiply(views[1], 6, b, 0.5, actual);
    g_assert_cmpfloat(tf_test_distance(actual, expected), <, 1e-12);
    g_assert_cmpfloat_with_epsilon(tf_operand_get_squared_norm(low),
                                   tf_operand_get_squared_norm(exact), 1e-8);
    for (guint c = 0; c < width; c++)
      g_assert_cmpfloat_with_epsilon(low_squares[c], exact_squares[c], 1e-9);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/svd/values-and-vectors", test_values_and_vectors);
  g_test_add_func("/svd/zero-past-the-true-rank", test_zero_past_the_true_rank);
  g_test_add_func("/svd/residual", test_residual);
  g_test_add_func("/svd/a-low-rank-operand-is-its-product", test_a_low_rank_operand_is_its_product);
  return g_test_run();
}
