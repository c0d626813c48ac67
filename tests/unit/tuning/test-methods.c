#include "base/error.h"
#include "evaluate/holdout-precision.h"
#include "study/document/study-file.h"
#include "support/scratch.h"
#include "support/small-fit.h"
#include "tuning/method-rows.h"

static TfComparison *
run(TfProblem *problem, TfComparisonKind kind, GError **error)
{
  TfComparisonRequest request = tf_comparison_request_make(problem, kind);

  request.repeats = 2;
  request.members = 1;
  return tf_comparison_run(problem, &request, NULL, NULL, NULL, error);
}

static TfComparison *
run_methods(TfMethod own, double scale_of_target)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  TfProblemSource *target = &problem->sources[TF_PLANTED_TARGET];

  /* This is how each method's study would have read a target of that scale. */
  problem->fit.method = own;
  if (own == TF_METHOD_RECOMMENDED && scale_of_target > 1)
    target->divisor = scale_of_target;
  for (gsize e = 0; own == TF_METHOD_CLASSIC && e < tf_sparse_count(target->values); e++)
    target->values->values[e] *= (float)scale_of_target;
  return run(problem, TF_COMPARE_METHODS, NULL);
}

static void
assert_same_values(const TfRepeatStats *a, const TfRepeatStats *b)
{
  g_assert_cmpuint(a->count, ==, 2);
  for (guint r = 0; r < a->count; r++)
    g_assert_cmpfloat_with_epsilon(a->values[r], b->values[r], 1e-6);
}

static void
test_figures_do_not_depend_on_the_studys_method(void)
{
  for (guint scale = 1; scale <= 8; scale *= 8) {
    g_autoptr(TfComparison) one = run_methods(TF_METHOD_RECOMMENDED, scale);
    g_autoptr(TfComparison) other = run_methods(TF_METHOD_CLASSIC, scale);
    g_autoptr(GArray) rows = tf_method_rows_list(one);
    g_autoptr(GArray) other_rows = tf_method_rows_list(other);

    g_assert_cmpuint(one->present, ==, TF_METHOD_RECOMMENDED);
    g_assert_cmpuint(other->present, ==, TF_METHOD_CLASSIC);
    g_assert_cmpuint(rows->len, ==, 4);
    for (guint i = 0; i < rows->len; i++) {
      const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);

      assert_same_values(row->score, g_array_index(other_rows, TfMethodRow, i).score);
      g_assert_cmpfloat_with_epsilon(
          2 * row->score->mean, row->pairs_precision->mean + row->objects_precision->mean, 1e-12);
    }
    for (TfMethod method = 0; tf_method_choices[method].key; method++)
      assert_same_values(
          &tf_comparison_get_trial(one, method)->metrics[TF_METRIC_EXPLAINED_VARIANCE],
          &tf_comparison_get_trial(other, method)->metrics[TF_METRIC_EXPLAINED_VARIANCE]);
  }
}

static void
test_folds_are_those_of_the_other_comparisons(void)
{
  g_autoptr(TfProblem) problem = tf_test_small_problem(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED);
  g_autoptr(TfComparison) methods = run(problem, TF_COMPARE_METHODS, NULL);
  g_autoptr(TfComparison) inits = run(problem, TF_COMPARE_INITS, NULL);
  const TfRepeatStats *own = tf_comparison_get_trial(methods, methods->present)->metrics;
  const TfRepeatStats *same = tf_comparison_get_trial(inits, inits->present)->metrics;

  assert_same_values(&methods->baseline, &inits->baseline);
  assert_same_values(&own[TF_METRIC_PRECISION], &same[TF_METRIC_PRECISION]);
  assert_same_values(&own[TF_METRIC_FACTOR_PRECISION], &same[TF_METRIC_FACTOR_PRECISION]);
  g_assert_cmpfloat(own[TF_METRIC_FACTOR_PRECISION].mean, >, 1.5 * methods->baseline.mean);
}

/* Without its stacker, a model scores by its factors alone. */
static void
test_factors_are_the_model_without_its_stacker(void)
{
  for (TfMethod method = 0; tf_method_choices[method].key; method++) {
    g_autoptr(TfProblem) problem = tf_test_small_problem(TF_PLANTED_DEFAULT, method);
    g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
    g_autoptr(TfModel) model = tf_test_fit(holdout->problem);
    TfModel bare = *model;
    TfHoldoutPrecision whole, alone;

    bare.scorer = NULL;
    g_assert_true(tf_holdout_precision_measure(&whole, model, holdout, TRUE, NULL, NULL));
    g_assert_true(tf_holdout_precision_measure(&alone, &bare, holdout, FALSE, NULL, NULL));
    g_assert_cmpfloat(whole.factors.mean, ==, alone.model.mean);
    g_assert_cmpint(whole.factors.mean == whole.model.mean, ==, method == TF_METHOD_CLASSIC);
    g_assert_true(isnan(alone.factors.mean));
  }
}

static void
test_switching_resets_what_suited_the_old_method(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);
  g_autoptr(TfComparison) comparison = run_methods(TF_METHOD_RECOMMENDED, 1);

  tf_study_find_type(study, "Gene")->rank = 70;
  tf_study_find_source(study, "features")->weight = 3;
  tf_study_find_source(study, "noise")->weight = 0;
  g_assert_null(tf_comparison_apply(comparison, TF_METHOD_RECOMMENDED, study));

  g_autoptr(TfStudy) edited = tf_comparison_apply(comparison, TF_METHOD_CLASSIC, study);
  g_assert_cmpint(edited->fit.method, ==, TF_METHOD_CLASSIC);
  g_assert_cmpuint(tf_study_find_type(edited, "Gene")->rank, ==, 0);
  g_assert_true(isnan(tf_study_find_source(edited, "features")->weight));
  g_assert_cmpfloat(tf_study_find_source(edited, "noise")->weight, ==, 0);
}

static void
test_negative_target_is_refused(void)
{
  g_autoptr(TfProblem) problem = tf_test_small_problem(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC);
  g_autoptr(GError) error = NULL;

  problem->sources[TF_PLANTED_TARGET].values->values[0] = -1;
  g_assert_null(run(problem, TF_COMPARE_METHODS, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
}

/* With no unknown pair there is nothing to rank, and only factors have an explained variance. */
static void
test_full_target_shows_only_the_factorizations(void)
{
  g_autoptr(TfProblem) problem =
      tf_test_small_problem((TfPlanted){1, 2, 40, 8, 10, 4, 1, 1, 0}, TF_METHOD_CLASSIC);
  g_autoptr(TfComparison) comparison = run(problem, TF_COMPARE_METHODS, NULL);
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  g_assert_cmpint(comparison->criterion, ==, TF_METRIC_EXPLAINED_VARIANCE);
  g_assert_cmpuint(rows->len, ==, 2);
  for (guint i = 0; i < rows->len; i++)
    g_assert_cmpuint(g_array_index(rows, TfMethodRow, i).score->count, ==, 2);
  g_assert_nonnull(strstr(comparison->conclusion, "Explained variance is"));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/methods/same-from-either-study",
                  test_figures_do_not_depend_on_the_studys_method);
  g_test_add_func("/methods/same-folds", test_folds_are_those_of_the_other_comparisons);
  g_test_add_func("/methods/factors-alone", test_factors_are_the_model_without_its_stacker);
  g_test_add_func("/methods/switching-resets", test_switching_resets_what_suited_the_old_method);
  g_test_add_func("/methods/negative-target", test_negative_target_is_refused);
  g_test_add_func("/methods/full-target", test_full_target_shows_only_the_factorizations);
  return g_test_run();
}
