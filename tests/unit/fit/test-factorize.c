#include "base/error.h"
#include "base/parallel.h"
#include "support/scratch.h"
#include "support/solver-inputs.h"

#define N_INITS (TF_INIT_NNDSVDA - TF_INIT_RANDOM + 1)

/* Each solver with each start, and then again with the options of the recommended method. */
#define N_VARIANTS (3 * N_INITS)

static TfTestSolver *
variant_new(guint number)
{
  gboolean is_recommended = number >= 2 * N_INITS;
  TfTestSolver *test =
      tf_test_solver_new(number < N_INITS ? TF_SOLVER_MULTIPLICATIVE : TF_SOLVER_COORDINATE,
                         is_recommended ? TF_SINGLE : TF_DOUBLE);

  test->options.init = TF_INIT_RANDOM + number % N_INITS;
  test->options.unit_columns = is_recommended;
  test->options.core_ridge = is_recommended ? 1e-4 : 0;
  test->options.factor_ridge = is_recommended ? 1 : 0;
  return test;
}

static void
test_error_falls(void)
{
  for (guint number = 0; number < 2 * N_INITS; number++) {
    g_autoptr(TfTestSolver) test = variant_new(number);

    tf_test_solver_add_mixture(test, number);
    g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
    for (guint i = 2; i <= test->options.iterations; i++)
      g_assert_cmpfloat(tf_test_solver_get_step(test, i)->error, <,
                        tf_test_solver_get_step(test, i - 1)->error);
    g_assert_false(result->converged);
  }
}

static void
test_only_the_seed_changes_a_result(void)
{
  for (guint number = 0; number < N_VARIANTS; number++) {
    g_autoptr(TfTestSolver) test = variant_new(number);

    test->options.iterations = 2;
    tf_test_solver_add_mixture(test, 1);
    tf_parallel_set_threads(1);
    g_autoptr(TfFactors) first = tf_test_solver_fit(test, NULL, NULL);
    tf_parallel_set_threads(4);
    g_autoptr(TfFactors) again = tf_test_solver_fit(test, NULL, NULL);
    test->options.seed++;
    g_autoptr(TfFactors) other = tf_test_solver_fit(test, NULL, NULL);

    for (guint t = 0; t < first->n_types; t++)
      g_assert_cmpfloat(tf_test_distance(first->factors[t], again->factors[t]), ==, 0);
    g_assert_cmpfloat(tf_test_distance(first->factors[0], other->factors[0]), >, 0.01);
  }
  tf_parallel_set_threads(0);
}

typedef struct {
  guint rows;
  guint columns;
  guint rank;
  guint distinct_rows; /* which then repeat */
  double density;
  double scale;
  double share_left; /* of ‖R‖², at most */
} Awkward;

static TfSparse *
make_awkward(const Awkward *shape)
{
  TfRandom random = tf_random_make(shape->rows, 0);
  g_autoptr(TfSparse) distinct =
      tf_test_random_sparse(&random, shape->distinct_rows, shape->columns, 0.5, shape->density);
  g_autoptr(TfDense) values = tf_dense_new(shape->rows, shape->columns, TF_DOUBLE);

  for (guint r = 0; r < shape->rows; r++)
    for (guint c = 0; c < shape->columns; c++)
      tf_dense_set(values, r, c, shape->scale * tf_sparse_get(distinct, r % distinct->rows, c));
  return tf_dense_to_sparse(values, 1);
}

static void
test_awkward_data(void)
{
  static const Awkward shapes[] = {
      {1, 1, 1, 1, 1, 1, 1e-6},      {3, 3, 3, 3, 1, 1, 0.05},       {30, 20, 1, 30, 1, 1, 0.05},
      {30, 4, 4, 30, 1, 1, 0.05},    {30, 20, 5, 30, 0, 1, 0},       {30, 20, 5, 1, 1, 1, 1e-4},
      {30, 20, 8, 2, 0.5, 1, 0.05},  {90, 60, 6, 90, 0.01, 1, 0.95}, {30, 20, 5, 30, 1, 1e12, 0.05},
      {30, 20, 5, 30, 1, 1e-9, 0.1},
  };

  for (guint trial = 0; trial < G_N_ELEMENTS(shapes) * (gsize)N_VARIANTS; trial++) {
    const Awkward *shape = &shapes[trial / N_VARIANTS];
    g_autoptr(TfTestSolver) test = variant_new(trial % N_VARIANTS);
    g_autoptr(GError) error = NULL;

    test->options.iterations = 20;
    tf_test_solver_add_type(test, shape->rows, shape->rank);
    tf_test_solver_add_type(test, shape->columns, shape->rank);
    tf_test_solver_add_type(test, 3, 2);
    tf_test_solver_relate(test, 0, 1, make_awkward(shape));
    tf_test_solver_relate(test, 2, 0, tf_sparse_new(3, shape->rows, 0));

    g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, &error);
    g_assert_no_error(error);
    g_assert_nonnull(result);
    g_assert_cmpfloat(test->errors[0], <=,
                      shape->share_left * tf_operand_get_squared_norm(test->relations[0].values));
  }
}

static void
test_overflow_is_refused(void)
{
  for (guint number = 0; number < N_VARIANTS; number++) {
    g_autoptr(TfTestSolver) test = variant_new(number);
    g_autoptr(GError) error = NULL;

    tf_test_solver_add_type(test, 9, 2);
    tf_test_solver_add_type(test, 8, 2);
    tf_test_solver_relate(test, 0, 1, make_awkward(&(Awkward){9, 8, 2, 9, 1, 1e200, 0}));
    g_assert_null(tf_test_solver_fit(test, NULL, &error));
    g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
  }
}

static void
test_empty_column_comes_back(void)
{
  g_autoptr(TfTestSolver) test = tf_test_solver_new(TF_SOLVER_COORDINATE, TF_DOUBLE);
  TfRandom random = tf_random_make(1, 0);
  g_autoptr(TfDense) start = tf_test_random_dense(&random, 21, 2, 0, TF_DOUBLE);

  for (guint r = 0; r < start->rows; r++)
    tf_dense_set(start, r, 1, 0);
  tf_test_solver_add_mixture(test, 1);
  test->types[2].start = start;

  g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
  TfDense core_row = tf_dense_view_rows(result->cores[4], 1, 1);
  g_assert_cmpfloat(tf_test_squared_norm(&core_row), >, 0);
}

static void
test_stops_on_the_targets_change(void)
{
  g_autoptr(TfTestSolver) test = tf_test_solver_new(TF_SOLVER_COORDINATE, TF_DOUBLE);
  double errors[3];

  tf_test_solver_add_mixture(test, 1);
  test->input.target = 2;
  test->options.iterations = 1000;
  test->options.tolerance = 1e-4;

  g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
  guint stopped = test->steps->len;
  g_assert_true(result->converged);
  g_assert_cmpuint(stopped % 5, ==, 0);
  g_assert_cmpuint(stopped, >, 10);

  test->options.tolerance = 0;
  for (guint back = 0; back < G_N_ELEMENTS(errors); back++) {
    test->options.iterations = stopped - 5 * back;
    tf_factors_free(tf_test_solver_fit(test, NULL, NULL));
    g_assert_cmpuint(test->steps->len, ==, test->options.iterations);
    errors[back] = test->errors[2];
  }
  g_assert_cmpfloat(fabs(errors[0] / errors[1] - 1), <=, 1e-4);
  g_assert_cmpfloat(fabs(errors[1] / errors[2] - 1), >, 1e-4);
}

static void
cancel_halfway(const char *stage, double fraction, gpointer data)
{
  if (fraction >= 0.5)
    g_cancellable_cancel(data);
}

static void
test_cancellation(void)
{
  for (guint number = 0; number < N_VARIANTS; number++) {
    g_autoptr(TfTestSolver) test = variant_new(number);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    TfProgress progress = tf_progress_make(cancellable, cancel_halfway, cancellable);

    tf_test_solver_add_mixture(test, 1);
    /* The second fit is stopped before it starts. */
    for (int steps = 5; steps >= 0; steps -= 5) {
      g_autoptr(GError) error = NULL;

      g_assert_null(tf_test_solver_fit(test, &progress, &error));
      g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      g_assert_cmpuint(test->steps->len, ==, steps);
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/factorize/error-falls", test_error_falls);
  g_test_add_func("/factorize/only-the-seed-changes-a-result", test_only_the_seed_changes_a_result);
  g_test_add_func("/factorize/awkward-data", test_awkward_data);
  g_test_add_func("/factorize/overflow-is-refused", test_overflow_is_refused);
  g_test_add_func("/factorize/empty-column-comes-back", test_empty_column_comes_back);
  g_test_add_func("/factorize/stops-on-the-targets-change", test_stops_on_the_targets_change);
  g_test_add_func("/factorize/cancellation", test_cancellation);
  return g_test_run();
}
