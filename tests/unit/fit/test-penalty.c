#include "base/error.h"
#include "matrix/elementwise.h"
#include "support/scratch.h"
#include "support/solver-inputs.h"

#define SIZE 250 /* of the mixture's first type */

static const TfSolver solvers[] = {TF_SOLVER_MULTIPLICATIVE, TF_SOLVER_COORDINATE};

static double
scale_value(guint row, guint column, double value, gpointer data)
{
  return value * *(const double *)data;
}

static TfSparse *
make_links(double low, double scale)
{
  g_autoptr(TfSparse) links = tf_test_random_network(1, SIZE, low, 0.01);

  return tf_sparse_map(links, scale_value, &scale);
}

static TfTestSolver *
constrained_new(TfSolver solver, TfMeaning meaning, double weight, TfSparse *links)
{
  TfTestSolver *test = tf_test_solver_new(solver, TF_DOUBLE);

  test->options.iterations = 30;
  tf_test_solver_add_mixture(test, 1);
  tf_test_solver_constrain(test, "links", 0, meaning, weight, links);
  return test;
}

/* The mean cosine between the profiles of linked objects. */
static double
fit_mean_cosine(TfSolver solver, TfMeaning meaning, double weight, double scale)
{
  g_autoptr(TfTestSolver) test = constrained_new(solver, meaning, weight, make_links(0.5, scale));
  g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
  const TfSparse *links = test->constraints[0].values;
  double sum = 0;

  for (guint r = 0; r < SIZE; r++)
    for (gsize e = links->starts[r]; e < links->starts[r + 1]; e++) {
      TfDense one = tf_dense_view_rows(result->factors[0], r, 1);
      TfDense other = tf_dense_view_rows(result->factors[0], links->indices[e], 1);

      sum += tf_inner_product(&one, &other) /
             sqrt(tf_test_squared_norm(&one) * tf_test_squared_norm(&other) + DBL_MIN);
    }
  return sum / (double)tf_sparse_count(links);
}

static void
test_meanings_pull_and_push(void)
{
  for (gsize s = 0; s < G_N_ELEMENTS(solvers); s++) {
    double free = fit_mean_cosine(solvers[s], TF_MEANING_SIMILARITY, 0, 1);
    double pulled = fit_mean_cosine(solvers[s], TF_MEANING_SIMILARITY, 1, 1);

    g_assert_cmpfloat(pulled, >, free + 0.02);
    g_assert_cmpfloat(fit_mean_cosine(solvers[s], TF_MEANING_SIMILARITY, 10, 1), >, pulled);
    g_assert_cmpfloat(fit_mean_cosine(solvers[s], TF_MEANING_DISSIMILARITY, 1, 1), <, free - 0.02);
    g_assert_cmpfloat(fit_mean_cosine(solvers[s], TF_MEANING_PENALTY, 100, 1), <, free - 0.02);
    g_assert_cmpfloat_with_epsilon(fit_mean_cosine(solvers[s], TF_MEANING_DISSIMILARITY, 1, -1),
                                   pulled, 1e-6);
  }
}

static void
test_scale_of_links_does_not_matter(void)
{
  static const double scales[] = {1e-200, 1000, 1e12, 1e300};

  for (guint trial = 0; trial < G_N_ELEMENTS(scales); trial++) {
    TfSolver solver = solvers[trial % 2];
    TfMeaning meaning = trial / 2 ? TF_MEANING_SIMILARITY : TF_MEANING_DISSIMILARITY;

    g_assert_cmpfloat_with_epsilon(fit_mean_cosine(solver, meaning, 1, scales[trial]),
                                   fit_mean_cosine(solver, meaning, 1, 1), 1e-6);
  }
}

static void
test_bounded_at_any_weight(void)
{
  static const double weights[] = {1, 1e3, 1e12};

  for (guint trial = 0; trial < 4 * G_N_ELEMENTS(weights); trial++) {
    g_autoptr(TfTestSolver) test = constrained_new(
        solvers[trial % 2], trial & 2 ? TF_MEANING_SIMILARITY : TF_MEANING_DISSIMILARITY,
        weights[trial / 4], make_links(-0.2, 1));
    g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);

    g_assert_nonnull(result);
    for (guint i = 2; i <= test->options.iterations; i++) {
      const TfStep *step = tf_test_solver_get_step(test, i);

      g_assert_cmpfloat(step->objective, >=, step->error);
      g_assert_cmpfloat(step->objective, <=, tf_test_solver_get_step(test, i - 1)->objective);
    }
  }
}

static void
test_damped_steps_lower_a_raw_objective(void)
{
  g_autoptr(TfTestSolver) test =
      constrained_new(TF_SOLVER_COORDINATE, TF_MEANING_PENALTY, 100, make_links(0, 1));
  g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);

  g_assert_nonnull(result);
  for (guint i = 2; i <= test->options.iterations; i++)
    g_assert_cmpfloat(tf_test_solver_get_step(test, i)->objective, <,
                      tf_test_solver_get_step(test, i - 1)->objective);
}

static void
test_divergence_names_the_constraint(void)
{
  static const double scales[] = {-1000, -1e12, -1e300};

  for (guint trial = 0; trial < 2 * G_N_ELEMENTS(scales); trial++) {
    g_autoptr(TfTestSolver) test =
        constrained_new(solvers[trial % 2], TF_MEANING_PENALTY, 1e-3, make_links(-1, 1));
    g_autoptr(GError) error = NULL;

    tf_test_solver_constrain(test, "STRING", 0, TF_MEANING_PENALTY, 1,
                             make_links(0.5, scales[trial / 2]));
    g_assert_null(tf_test_solver_fit(test, NULL, &error));
    g_assert_error(error, TF_ERROR, TF_ERROR_DIVERGED);
    g_assert_nonnull(strstr(error->message, "“STRING”"));
  }
}

static void
test_constraint_without_links(void)
{
  for (TfMeaning meaning = TF_MEANING_SIMILARITY; meaning <= TF_MEANING_PENALTY; meaning++) {
    g_autoptr(TfTestSolver) test =
        constrained_new(TF_SOLVER_COORDINATE, meaning, 1, tf_sparse_new(SIZE, SIZE, 0));
    g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
    const TfStep *last = tf_test_solver_get_step(test, test->options.iterations);

    g_assert_nonnull(result);
    g_assert_cmpfloat(last->objective, ==, last->error);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/penalty/meanings-pull-and-push", test_meanings_pull_and_push);
  g_test_add_func("/penalty/scale-of-links-does-not-matter", test_scale_of_links_does_not_matter);
  g_test_add_func("/penalty/bounded-at-any-weight", test_bounded_at_any_weight);
  g_test_add_func("/penalty/damped-steps-lower-a-raw-objective",
                  test_damped_steps_lower_a_raw_objective);
  g_test_add_func("/penalty/divergence-names-the-constraint", test_divergence_names_the_constraint);
  g_test_add_func("/penalty/constraint-without-links", test_constraint_without_links);
  return g_test_run();
}
