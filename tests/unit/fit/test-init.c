#include "fit/solver/init-private.h"
#include "support/scratch.h"
#include "support/solver-inputs.h"

#define GROUPS 3
#define ROWS 30

/* Row r has the value 1 + c in each column c of its group, r % GROUPS. */
static TfTestSolver *
groups_new(TfInit init, guint columns, guint rank)
{
  TfTestSolver *test = tf_test_solver_new(TF_SOLVER_MULTIPLICATIVE, TF_DOUBLE);
  g_autoptr(TfDense) values = tf_dense_new(ROWS, columns, TF_DOUBLE);

  for (guint r = 0; r < ROWS; r++)
    for (guint c = r % GROUPS; c < columns; c += GROUPS)
      tf_dense_set(values, r, c, 1 + c);
  test->options.init = init;
  tf_test_solver_add_type(test, ROWS, rank);
  tf_test_solver_add_type(test, columns, 1);
  tf_test_solver_relate(test, 0, 1, tf_dense_to_sparse(values, 1));
  return test;
}

static TfDense *
start(const TfTestSolver *test, gsize *nonzeros)
{
  return tf_init_factor(&test->input, 0, &test->options, nonzeros, NULL, NULL);
}

static guint
strongest_column(const TfDense *factor, guint row)
{
  guint best = 0;

  for (guint c = 0; c < factor->columns; c++)
    best = tf_dense_get(factor, row, c) > tf_dense_get(factor, row, best) ? c : best;
  return best;
}

static void
test_no_zero_is_left(void)
{
  for (TfInit init = TF_INIT_RANDOM; init <= TF_INIT_NNDSVDA; init++) {
    g_autoptr(TfTestSolver) test = groups_new(init, 2, 5);
    gsize nonzeros = 0;
    g_autoptr(TfDense) factor = start(test, &nonzeros);

    for (gsize i = 0; i < tf_dense_count(factor); i++)
      g_assert_true(factor->doubles[i] > 0 && isfinite(factor->doubles[i]));
    g_assert_cmpuint(nonzeros, >, 0);
    g_assert_cmpint(nonzeros == tf_dense_count(factor), ==, init == TF_INIT_RANDOM);
  }
}

/* When each group has one column of data, each of these starts should give each group its own
 * column of the factor. */
static void
test_groups_are_found(void)
{
  static const TfInit inits[] = {TF_INIT_RANDOM_ACOL, TF_INIT_KMEANS, TF_INIT_NNDSVDA};

  for (guint trial = 0; trial < 10 * G_N_ELEMENTS(inits); trial++) {
    g_autoptr(TfTestSolver) test = groups_new(inits[trial / 10], GROUPS, GROUPS);
    gsize nonzeros = 0;

    test->options.seed = trial;
    g_autoptr(TfDense) factor = start(test, &nonzeros);
    for (guint r = 0; r < ROWS; r++)
      for (guint group = 0; group < GROUPS; group++)
        g_assert_cmpint(strongest_column(factor, r) == strongest_column(factor, group), ==,
                        r % GROUPS == group);
  }
}

/* A column of G sums, over one row of each group, to the mean of the drawn columns' values. */
static double
mean_of_draws(TfInit init)
{
  g_autoptr(TfTestSolver) test = groups_new(init, 100, ROWS);
  gsize nonzeros = 0;
  g_autoptr(TfDense) factor = start(test, &nonzeros);
  double sum = 0;

  for (guint i = 0; i < GROUPS * ROWS; i++)
    sum += factor->doubles[i];
  return sum / ROWS;
}

static void
test_random_c_draws_from_the_longer_half(void)
{
  g_assert_cmpfloat_with_epsilon(mean_of_draws(TF_INIT_RANDOM_ACOL), 50.5, 4);
  g_assert_cmpfloat_with_epsilon(mean_of_draws(TF_INIT_RANDOM_C), 75.5, 4);
}

static void
test_given_start_of_any_width(void)
{
  for (guint width = 1; width <= 3; width++) {
    g_autoptr(TfTestSolver) test = groups_new(TF_INIT_RANDOM, 6, 2);
    TfRandom random = tf_random_make(width, 0);
    g_autoptr(TfDense) given = tf_test_random_dense(&random, ROWS, width, -0.2, TF_DOUBLE);
    gsize nonzeros = 0;

    test->types[0].start = given;
    g_autoptr(TfDense) factor = start(test, &nonzeros);
    for (guint r = 0; r < ROWS; r++)
      for (guint c = 0; c < factor->columns; c++)
        if (c < width)
          g_assert_cmpfloat(tf_dense_get(factor, r, c), ==, fmax(tf_dense_get(given, r, c), 0));
        else
          g_assert_cmpfloat(tf_dense_get(factor, r, c), >, 0);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/init/no-zero-is-left", test_no_zero_is_left);
  g_test_add_func("/init/groups-are-found", test_groups_are_found);
  g_test_add_func("/init/random-c-draws-from-the-longer-half",
                  test_random_c_draws_from_the_longer_half);
  g_test_add_func("/init/given-start-of-any-width", test_given_start_of_any_width);
  return g_test_run();
}
