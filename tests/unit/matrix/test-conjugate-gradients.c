#include "matrix/conjugate-gradients.h"
#include "support/matrices.h"
#include "support/scratch.h"

#define PENALTY 0.7

/* At the minimum the gradient vanishes: Xᵀ (Y − X W) = penalty · W. */
static void
test_solves_the_normal_equations(void)
{
  TfRandom random = tf_random_make(1, 0);

  for (guint trial = 0; trial < 20; trial++) {
    guint rows = 1 + tf_random_below(&random, 60);
    guint columns = 1 + tf_random_below(&random, 60);
    g_autoptr(TfSparse) inputs = tf_test_random_sparse(&random, rows, columns, -1, 0.2);
    g_autoptr(TfDense) x = tf_dense_from_sparse(inputs, TF_DOUBLE);
    g_autoptr(TfDense) y =
        tf_test_random_dense(&random, rows, 1 + tf_random_below(&random, 70), -1, TF_SINGLE);
    g_autoptr(TfDense) w = tf_conjugate_gradients_regress(inputs, y, PENALTY, 1e-5, NULL, NULL);
    g_autoptr(TfDense) fitted = tf_test_product(x, TF_PLAIN, w, TF_PLAIN);
    g_autoptr(TfDense) residual = tf_test_combine(1 / PENALTY, y, -1 / PENALTY, fitted);
    g_autoptr(TfDense) expected = tf_test_product(x, TF_TRANSPOSED, residual, TF_PLAIN);

    g_assert_cmpfloat(tf_test_distance(w, expected), <, 1e-3);
  }
}

static void
test_nothing_to_explain(void)
{
  TfRandom random = tf_random_make(2, 0);
  g_autoptr(TfSparse) inputs = tf_test_random_sparse(&random, 5, 4, 0, 0.5);
  g_autoptr(TfDense) zeros = tf_dense_new(5, 3, TF_SINGLE);
  g_autoptr(TfDense) w = tf_conjugate_gradients_regress(inputs, zeros, PENALTY, 1e-5, NULL, NULL);

  g_assert_cmpuint(w->rows, ==, 4);
  g_assert_cmpfloat(tf_test_squared_norm(w), ==, 0);
}

static void
test_cancelled(void)
{
  TfRandom random = tf_random_make(3, 0);
  g_autoptr(TfSparse) inputs = tf_test_random_sparse(&random, 5, 4, 0, 0.5);
  g_autoptr(TfDense) y = tf_test_random_dense(&random, 5, 3, 0, TF_SINGLE);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);
  g_autoptr(GError) error = NULL;

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_conjugate_gradients_regress(inputs, y, PENALTY, 1e-5, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/conjugate-gradients/nothing-to-explain", test_nothing_to_explain);
  g_test_add_func("/conjugate-gradients/normal-equations", test_solves_the_normal_equations);
  g_test_add_func("/conjugate-gradients/cancelled", test_cancelled);
  return g_test_run();
}
