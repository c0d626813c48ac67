#include "base/error.h"
#include "base/parallel.h"
#include "evaluate/memory-check.h"
#include "support/planted.h"
#include "support/scratch.h"

#define N_TYPES 4

static TfPlan
make_plan(guint *ranks, guint rank, guint members)
{
  for (guint t = 0; t < N_TYPES; t++)
    ranks[t] = rank;
  return (TfPlan){.fit = {.solver = TF_SOLVER_COORDINATE, .members = members},
                  .n_types = N_TYPES,
                  .ranks = ranks};
}

static guint64
estimate(const TfProblem *problem, guint rank, guint members)
{
  guint ranks[N_TYPES];
  TfPlan plan = make_plan(ranks, rank, members);

  return tf_run_estimate_memory(problem, &plan);
}

static void
assert_advice(const TfProblem *problem, guint members, guint64 available, const char *advice)
{
  guint ranks[N_TYPES];
  TfPlan plan = make_plan(ranks, 12, members);
  g_autoptr(GError) error = NULL;

  g_assert_false(tf_run_check_memory_against(problem, &plan, available, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
  g_assert_nonnull(strstr(error->message, advice));
}

static void
test_grows_with_the_run(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  gsize factors = sizeof(float) * 10 * (120 + 24 + 40 + 12);

  tf_parallel_set_threads(2);
  guint64 base = estimate(problem, 10, 5);
  g_assert_cmpuint(estimate(problem, 11, 5), >, base);
  g_assert_cmpuint(estimate(problem, 10, 6), >, base + factors);
  tf_parallel_set_threads(1);
  g_assert_cmpuint(estimate(problem, 10, 5), <, base);
}

static void
test_advice_is_just_enough(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

  assert_advice(problem, 15, estimate(problem, 12, 9), "members to 9, or every rank to ");
  assert_advice(problem, 15, estimate(problem, 7, 15), "every rank to 7 or less");
  assert_advice(problem, 1, estimate(problem, 3, 1), "Lower every rank to 3 or less");
  assert_advice(problem, 5000, estimate(problem, 12, 2), "Lower the members to 2.");
  assert_advice(problem, 15, 1000, "“noise”");

  tf_parallel_set_threads(3);
  guint64 enough_for_three = estimate(problem, 12, 15);
  tf_parallel_set_threads(8);
  assert_advice(problem, 15, enough_for_three, "Lower the threads to 3,");
}

static void
test_this_machine(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  guint ranks[N_TYPES];
  TfPlan plan = make_plan(ranks, 5, 2);

  g_assert_true(tf_run_check_memory(problem, &plan, NULL));
  plan = make_plan(ranks, G_MAXINT, G_MAXINT);
  g_assert_false(tf_run_check_memory(problem, &plan, NULL));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/memory/grows-with-the-run", test_grows_with_the_run);
  g_test_add_func("/memory/advice-is-just-enough", test_advice_is_just_enough);
  g_test_add_func("/memory/this-machine", test_this_machine);
  return g_test_run();
}
