#include "matrix/elementwise.h"
#include "matrix/solve.h"
#include "support/matrices.h"
#include "support/scratch.h"

#include <math.h>

static TfDense *
random_gram(TfRandom *random, guint rows, guint rank, double low, TfPrecision precision)
{
  g_autoptr(TfDense) factor = tf_test_random_dense(random, rows, rank, low, precision);

  return tf_product_new(factor, TF_TRANSPOSED, factor, TF_PLAIN);
}

/* ‖a b a − a‖ / ‖a‖ */
static double
sandwich_distance(const TfDense *a, const TfDense *b)
{
  g_autoptr(TfDense) half = tf_test_product(a, TF_PLAIN, b, TF_PLAIN);
  g_autoptr(TfDense) whole = tf_test_product(half, TF_PLAIN, a, TF_PLAIN);

  return tf_test_distance(whole, a);
}

/* The matrices run from zero through singular to regular. */
static void
test_pseudo_inverse(void)
{
  for (guint trial = 0; trial < 120; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    TfPrecision precision = trial % 2;
    guint rank = 1 + trial / 2 % 4 * 7;
    guint rows = trial / 8 % 3 * (trial < 60 ? 2 : 50);
    g_autoptr(TfDense) gram = random_gram(&random, rows, rank, -1, precision);
    g_autoptr(TfDense) inverse = tf_pseudo_inverse(gram, 0);

    g_assert_cmpfloat(sandwich_distance(gram, inverse), <, tf_test_rounding(precision));
    g_assert_cmpfloat(sandwich_distance(inverse, gram), <, tf_test_rounding(precision));
  }
}

static void
test_ridge_and_unequal_columns(void)
{
  double gram[] = {1e24, 1, 0, /**/ 1, 1e-24, 0, /**/ 0, 0, 0};
  double expected[] = {2e-24 / 3, -1.0 / 3, 0, /**/ -1.0 / 3, 2e24 / 3, 0, /**/ 0, 0, 0};
  g_autoptr(TfDense) inverse = tf_pseudo_inverse(&(TfDense){3, 3, TF_DOUBLE, {gram}}, 1);

  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpfloat(fabs(inverse->doubles[i] - expected[i]), <=, 1e-12 * fabs(expected[i]));
}

/* At the minimum the gradient is zero where g is positive, and points outward where it is zero. */
static void
test_nonnegative_least_squares(void)
{
  for (TfPrecision precision = TF_DOUBLE; precision <= TF_SINGLE; precision++) {
    TfRandom random = tf_random_make(1, 0);
    g_autoptr(TfDense) gram = random_gram(&random, 40, 13, 0, precision);
    g_autoptr(TfDense) right = tf_test_random_dense(&random, 301, 13, -0.2, precision);
    g_autoptr(TfDense) factor = tf_dense_new(301, 13, precision);
    g_autoptr(TfDense) alone = tf_dense_new(1, 13, precision);
    TfDense last_right = tf_dense_view_rows(right, 200, 1);
    TfDense last = tf_dense_view_rows(factor, 200, 1);

    g_assert_true(tf_solve_nonnegative(factor, right, gram, 1e-5, NULL, NULL));
    g_autoptr(TfDense) fitted = tf_test_product(factor, TF_PLAIN, gram, TF_PLAIN);
    for (guint r = 0; r < factor->rows; r++)
      for (guint c = 0; c < factor->columns; c++) {
        double gradient = tf_dense_get(fitted, r, c) - tf_dense_get(right, r, c);

        g_assert_cmpfloat(tf_dense_get(factor, r, c), >=, 0);
        g_assert_cmpfloat(tf_dense_get(factor, r, c) > 0 ? fabs(gradient) : -gradient, <, 1e-4);
      }

    g_assert_true(tf_solve_nonnegative(alone, &last_right, gram, 1e-5, NULL, NULL));
    g_assert_cmpmem(alone->data, tf_dense_bytes(alone), last.data, tf_dense_bytes(&last));
  }
}

static void
test_entry_without_effect_stays(void)
{
  double gram[] = {2, 0, 0, 0};
  double right[] = {6, 0};
  double factor[] = {1, 5};

  tf_descend(&(TfDense){1, 2, TF_DOUBLE, {factor}}, &(TfDense){1, 2, TF_DOUBLE, {right}},
             &(TfDense){2, 2, TF_DOUBLE, {gram}}, NULL, 1);
  g_assert_cmpfloat(factor[0], ==, 3);
  g_assert_cmpfloat(factor[1], ==, 5);
}

static void
test_solver_stops(void)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(TfDense) zeros = tf_dense_new(2, 2, TF_DOUBLE);
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_false(tf_solve_nonnegative(zeros, zeros, zeros, 0, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/solve/pseudo-inverse", test_pseudo_inverse);
  g_test_add_func("/solve/ridge-and-unequal-columns", test_ridge_and_unequal_columns);
  g_test_add_func("/solve/nonnegative-least-squares", test_nonnegative_least_squares);
  g_test_add_func("/solve/entry-without-effect-stays", test_entry_without_effect_stays);
  g_test_add_func("/solve/solver-stops", test_solver_stops);
  return g_test_run();
}
