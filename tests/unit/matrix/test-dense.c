#include "matrix/elementwise.h"
#include "matrix/scratch.h"
#include "support/matrices.h"
#include "support/scratch.h"

static void
test_rows_and_precisions(void)
{
  static const guint picks[] = {2, 0, 2};
  double values[] = {1, 2, 3, 4, 5, 6};
  float picked_values[] = {5, 6, 1, 2, 5, 6};
  g_autoptr(TfDense) narrow = tf_dense_convert(&(TfDense){3, 2, TF_DOUBLE, {values}}, TF_SINGLE);
  g_autoptr(TfDense) picked = tf_dense_pick_rows(narrow, picks, G_N_ELEMENTS(picks));
  TfDense view = tf_dense_view_rows(narrow, 1, 1);

  g_assert_cmpmem(picked->data, tf_dense_bytes(picked), picked_values, sizeof picked_values);
  tf_dense_clear(&view);

  g_autoptr(TfDense) wide = tf_dense_convert(narrow, TF_DOUBLE);
  values[2] = values[3] = 0;
  g_assert_cmpmem(wide->data, tf_dense_bytes(wide), values, sizeof values);
  g_assert_cmpuint(GPOINTER_TO_SIZE(wide->data) % TF_ALIGNMENT, ==, 0);
}

static void
test_normalize_columns(void)
{
  double values[] = {3e12, 0, 4e12, 0};
  double unit[] = {0.6, 0, 0.8, 0};
  g_autoptr(TfDense) matrix = tf_dense_convert(&(TfDense){2, 2, TF_DOUBLE, {values}}, TF_SINGLE);
  double lengths[2];

  tf_normalize_columns(matrix, lengths);
  g_assert_cmpfloat(tf_test_distance(matrix, &(TfDense){2, 2, TF_DOUBLE, {unit}}), <, 1e-6);
  g_assert_cmpfloat_with_epsilon(lengths[0], 5e12, 1e6);
  g_assert_cmpfloat(lengths[1], ==, 1);
  g_assert_cmpfloat_with_epsilon(tf_inner_product(matrix, matrix), 1, 1e-6);
}

static void
test_scratch_is_reused(void)
{
  TfDense matrices[] = {{3, 5, TF_SINGLE, {NULL}}, {7, 2, TF_DOUBLE, {NULL}}};
  gpointer memory = tf_scratch(TF_SCRATCH_CALLER, 1000);

  tf_scratch_matrices(TF_SCRATCH_CALLER, matrices, G_N_ELEMENTS(matrices));
  g_assert_true(matrices[0].data == memory);
  g_assert_true(matrices[1].data == (char *)memory + TF_ALIGNMENT);
  g_assert_true(tf_scratch(TF_SCRATCH_KERNEL, 0) != memory);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/dense/rows-and-precisions", test_rows_and_precisions);
  g_test_add_func("/dense/normalize-columns", test_normalize_columns);
  g_test_add_func("/dense/scratch-is-reused", test_scratch_is_reused);
  return g_test_run();
}
