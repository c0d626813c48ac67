#include "base/parallel.h"
#include "evaluate/time-estimate.h"
#include "fit/shortlist.h"
#include "support/planted.h"
#include "support/scratch.h"

/* The estimate reads only shapes, so a target with no pair stands for a large one. */
static TfProblem *
make_problem(guint rows, guint columns)
{
  TfProblem *problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

  tf_sparse_unref(problem->sources[TF_PLANTED_TARGET].values);
  problem->sources[TF_PLANTED_TARGET].values = tf_sparse_new(rows, columns, 0);
  return problem;
}

static void
test_only_a_long_run_is_announced(void)
{
  g_autoptr(TfProblem) small = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfProblem) large = make_problem(200000, 36000);
  g_autoptr(TfPlan) plan = tf_plan_new(small);

  tf_parallel_set_threads(1);
  g_assert_null(tf_run_describe_duration(small, plan));
  g_autofree char *alone = tf_run_describe_duration(large, plan);
  large->question = TF_QUESTION_MEASUREMENTS;
  tf_parallel_set_threads(2);
  g_autofree char *of_values = tf_run_describe_duration(large, plan);
  tf_parallel_set_threads(0);

  g_assert_cmpstr(alone, ==, "A run of this study takes about 5 to 14 minutes.");
  g_assert_cmpstr(of_values, ==, "A run of this study takes about 3 to 9 hours.");
}

static void
test_only_huge_associations_have_shortlists(void)
{
  g_autoptr(TfProblem) human = make_problem(20000, 18000);
  g_autoptr(TfProblem) narrow = make_problem(1000000, 2000);
  g_autoptr(TfProblem) huge = make_problem(200000, 36000);

  g_assert_false(tf_shortlist_applies(human));
  g_assert_false(tf_shortlist_applies(narrow));
  g_assert_true(tf_shortlist_applies(huge));
  huge->fit.method = TF_METHOD_CLASSIC;
  g_assert_false(tf_shortlist_applies(huge));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/time-estimate/only-a-long-run-is-announced", test_only_a_long_run_is_announced);
  g_test_add_func("/time-estimate/only-huge-associations-have-shortlists",
                  test_only_huge_associations_have_shortlists);
  return g_test_run();
}
