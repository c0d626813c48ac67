#include "runs/store/stored-comparison.h"
#include "study/document/study-file.h"
#include "support/planted-values.h"
#include "support/scratch.h"
#include "tuning/comparison-text.h"

static TfComparison *
compare(TfProblem *problem, TfComparisonKind kind)
{
  TfComparisonRequest request = tf_comparison_request_make(problem, kind);
  g_autoptr(GError) error = NULL;

  request.repeats = 3;
  request.members = 1;
  request.ranges[0] = (TfRankRange){TF_PLANTED_GENE, 1, 8, 2};

  TfComparison *comparison = tf_comparison_run(problem, &request, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(comparison->criterion, ==, TF_METRIC_PRECISION);
  g_assert_null(strstr(comparison->conclusion, "terms"));
  return comparison;
}

static double
get_mean(const TfComparison *comparison, guint trial, TfMetric metric)
{
  return tf_comparison_get_trial(comparison, trial)->metrics[metric].mean;
}

static void
test_signed_measurements_compare_methods(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_values(TF_PLANTED_VALUES_DEFAULT, NULL);
  g_autoptr(TfComparison) comparison = compare(problem, TF_COMPARE_METHODS);

  g_assert_cmpuint(comparison->suggestion, ==, TF_METHOD_RECOMMENDED);
  g_assert_cmpfloat(get_mean(comparison, TF_METHOD_RECOMMENDED, TF_METRIC_PRECISION), >, 0.9);
  g_assert_cmpfloat(get_mean(comparison, TF_METHOD_CLASSIC, TF_METRIC_PRECISION), >,
                    comparison->baseline.mean);
  g_assert_false(tf_comparison_hides_objects(comparison));
  g_assert_nonnull(strstr(comparison->conclusion, "correlation"));
}

static void
test_measurements_need_their_rank(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_values(TF_PLANTED_VALUES_DEFAULT, NULL);
  g_autoptr(TfComparison) comparison = compare(problem, TF_COMPARE_RANK_SWEEP);

  g_assert_cmpfloat(get_mean(comparison, 1, TF_METRIC_PRECISION), >,
                    get_mean(comparison, 0, TF_METRIC_PRECISION));
  g_assert_cmpfloat(get_mean(comparison, 1, TF_METRIC_EXPLAINED_VARIANCE), >,
                    get_mean(comparison, 0, TF_METRIC_EXPLAINED_VARIANCE));
}

static void
test_sources_help_unmeasured_rows_and_the_question_is_kept(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.new_rows = 5;

  g_autoptr(TfProblem) whole = tf_test_planted_values(planted, NULL);
  g_autoptr(TfProblem) problem =
      tf_problem_select(whole, (const gboolean[]){TRUE, TRUE, FALSE, FALSE});
  g_autoptr(TfComparison) comparison = compare(problem, TF_COMPARE_SOURCES);
  g_assert_true(tf_comparison_hides_objects(comparison));
  g_assert_cmpint(g_array_index(comparison->effects, TfSourceEffect, 0).verdict, ==,
                  TF_SOURCE_VERDICT_USEFUL);

  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfStoredComparison) kept = tf_stored_comparison_new(comparison, study);
  g_assert_true(tf_stored_comparison_save(kept, store, NULL));

  g_autoptr(TfStoredComparison) read = tf_stored_comparison_load(store, TF_COMPARE_SOURCES, NULL);
  g_assert_cmpint(read->comparison->problem->question, ==, TF_QUESTION_MEASUREMENTS);
  g_assert_cmpfloat(read->comparison->pairs_baseline.mean, ==, comparison->pairs_baseline.mean);
}

static void
test_a_list_says_that_only_its_factors_change(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.terms = 1;

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  problem->question = TF_QUESTION_LIST;

  g_autoptr(TfComparison) comparison = compare(problem, TF_COMPARE_RANK_SWEEP);
  g_assert_cmpfloat(get_mean(comparison, 0, TF_METRIC_PRECISION), ==,
                    get_mean(comparison, 1, TF_METRIC_PRECISION));
  g_assert_cmpfloat(get_mean(comparison, 0, TF_METRIC_PRECISION), >, 2 * comparison->baseline.mean);
  g_assert_true(g_str_has_prefix(comparison->conclusion, "The scores of a list do not depend on"));
  g_assert_false(tf_comparison_hides_objects(comparison));
}

static void
test_only_associations_speak_of_associations(void)
{
  for (TfQuestion question = TF_QUESTION_LIST; question <= TF_QUESTION_MEASUREMENTS; question++) {
    for (TfComparisonKind kind = 0; kind < TF_N_COMPARISON_KINDS; kind++)
      g_assert_null(strstr(tf_comparison_introduce(kind, question), "associations"));
    /* A list has no figures by kind of hold-out. */
    for (TfMetric metric = question == TF_QUESTION_LIST ? TF_METRIC_RSS : 0;
         metric <= TF_METRIC_FACTOR_PRECISION; metric++)
      g_assert_null(strstr(tf_metric_get_choice(metric, question)->help, "associations"));
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/questions/signed-measurements-compare-methods",
                  test_signed_measurements_compare_methods);
  g_test_add_func("/questions/measurements-need-their-rank", test_measurements_need_their_rank);
  g_test_add_func("/questions/sources-help-unmeasured-rows-and-the-question-is-kept",
                  test_sources_help_unmeasured_rows_and_the_question_is_kept);
  g_test_add_func("/questions/a-list-says-that-only-its-factors-change",
                  test_a_list_says_that_only_its_factors_change);
  g_test_add_func("/questions/only-associations-speak-of-associations",
                  test_only_associations_speak_of_associations);
  return g_test_run();
}
