/* The check and the comparisons of a large target, whose stacker is cross-fitted. */

#include "base/parallel.h"
#include "evaluate/holdout-model.h"
#include "evaluate/holdout-precision.h"
#include "support/scratch.h"
#include "support/small-fit.h"
#include "tuning/comparison.h"

#define RANK 24

static TfHoldoutModel
fit(const TfHoldout *holdout)
{
  TfHoldoutModel fitted;

  g_assert_true(tf_holdout_model_fit(&fitted, holdout, holdout->problem, NULL, NULL, NULL));
  g_assert_nonnull(fitted.cross_fit);
  return fitted;
}

static TfHoldoutPrecision
measure(const TfModel *model, const TfHoldout *holdout)
{
  TfHoldoutPrecision precision;

  g_assert_true(tf_holdout_precision_measure(&precision, model, holdout, TRUE, NULL, NULL));
  return precision;
}

static double
drop_row(guint row, guint column, double value, gpointer dropped)
{
  return row == *(const guint *)dropped ? 0 : value;
}

/* Taking a row's hidden pairs away changes a network of the other half, and so the scores of
 * up to half of the rows. Its own scores must not be among them. */
static void
test_no_hidden_pair_reaches_its_own_score(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  g_auto(TfHoldoutModel) before = fit(holdout);
  g_autoptr(TfDense) expected = tf_test_score(before.model);
  gsize size = expected->columns * sizeof(float);

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    g_autoptr(TfHoldout) other = tf_holdout_new_mixed(problem, 0);
    g_autoptr(TfSparse) hidden = other->split->hidden;
    guint row = 0, changed = 0;

    while (tf_sparse_count_in_row(holdout->hidden[kind], row) < 2)
      row++;
    other->split->hidden = tf_sparse_map(hidden, drop_row, &row);

    g_auto(TfHoldoutModel) after = fit(other);
    g_autoptr(TfDense) actual = tf_test_score(after.model);
    g_assert_cmpmem(tf_dense_view_rows(actual, row, 1).data, size,
                    tf_dense_view_rows(expected, row, 1).data, size);
    for (guint r = 0; r < actual->rows; r++)
      changed += memcmp(tf_dense_view_rows(actual, r, 1).data,
                        tf_dense_view_rows(expected, r, 1).data, size) != 0;
    g_assert_cmpuint(changed, >, actual->rows / 10);
    g_assert_cmpuint(changed, <, actual->rows * 6 / 10);
  }
}

static void
test_noise_stays_at_chance(void)
{
  TfPlanted planted = TF_PLANTED_LARGE;

  planted.signal = planted.noise = 0.04;

  g_autoptr(TfProblem) problem = tf_test_large_problem(planted, RANK);
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  g_auto(TfHoldoutModel) fitted = fit(holdout);
  TfHoldoutPrecision precision = measure(fitted.model, holdout);

  g_assert_cmpfloat_with_epsilon(precision.model.by_kind[TF_HOLDOUT_OBJECTS], 0.04, 0.004);
  /* A gene that has lost all its pairs is sure to hold a hidden one, but those are few. */
  g_assert_cmpfloat_with_epsilon(precision.model.by_kind[TF_HOLDOUT_PAIRS], 0.0085, 0.003);
}

static void
test_it_agrees_with_the_whole_method(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  g_auto(TfHoldoutModel) fitted = fit(holdout);
  g_autoptr(TfModel) nested = tf_test_fit(holdout->problem);
  TfHoldoutPrecision whole = measure(nested, holdout), exact = measure(fitted.model, holdout);
  g_autoptr(TfCrossFit) shared =
      tf_cross_fit_new(holdout->problem, holdout->split, NULL, NULL, NULL);
  TfSampledPrecision sampled = tf_cross_fit_measure(shared, fitted.model);

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    g_assert_cmpfloat(exact.model.by_kind[kind], >, 10 * exact.baseline.by_kind[kind]);
    g_assert_cmpfloat_with_epsilon(exact.model.by_kind[kind] / whole.model.by_kind[kind], 1, 0.08);
    g_assert_cmpfloat_with_epsilon(sampled.stacker[kind] / exact.model.by_kind[kind], 1, 0.04);
    g_assert_cmpfloat_with_epsilon(sampled.factors[kind] / exact.factors.by_kind[kind], 1, 0.04);
    g_assert_cmpfloat_with_epsilon(sampled.frequency[kind] / exact.baseline.by_kind[kind], 1, 0.1);
  }
}

static void
test_a_sample_of_the_columns_is_judged_alike(void)
{
  TfPlanted planted = TF_PLANTED_LARGE;

  planted.terms = 300;
  planted.signal = 0.25;

  g_autoptr(TfProblem) problem = tf_test_large_problem(planted, RANK);
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  g_auto(TfHoldoutModel) fitted = fit(holdout);
  double of_all = measure(fitted.model, holdout).model.mean;
  guint judged = 0;

  tf_holdout_sample_columns(holdout, 1000);
  for (guint column = 0; column < planted.terms; column++)
    judged += holdout->is_column_judged[column];
  g_assert_cmpuint(judged, ==, 100);
  g_assert_cmpfloat_with_epsilon(measure(fitted.model, holdout).model.mean / of_all, 1, 0.1);
}

static TfComparison *
sweep(TfProblem *problem, guint threads)
{
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_RANK_SWEEP);

  request.repeats = 2;
  request.members = 1;
  request.ranges[0] = (TfRankRange){TF_PLANTED_GENE, 2, RANK, 2};
  tf_parallel_set_threads(threads);

  TfComparison *comparison = tf_comparison_run(problem, &request, NULL, NULL, NULL, NULL);
  tf_parallel_set_threads(0);
  return comparison;
}

static void
test_a_sweep_shows_the_rank_on_any_threads(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);
  g_autoptr(TfComparison) alone = sweep(problem, 1);
  g_autoptr(TfComparison) together = sweep(problem, 3);
  const TfRepeatStats *low = tf_comparison_get_trial(alone, 0)->metrics;
  const TfRepeatStats *high = tf_comparison_get_trial(alone, 1)->metrics;

  g_assert_false(alone->was_stopped);
  g_assert_cmpuint(high[TF_METRIC_PRECISION].count, ==, 2);
  g_assert_cmpfloat(high[TF_METRIC_FACTOR_PRECISION].mean, >,
                    2 * low[TF_METRIC_FACTOR_PRECISION].mean);
  g_assert_cmpfloat(low[TF_METRIC_PRECISION].mean, >, 10 * alone->baseline.mean);
  for (guint t = 0; t < 2; t++)
    g_assert_cmpfloat(tf_comparison_get_trial(alone, t)->metrics[TF_METRIC_PRECISION].mean, ==,
                      tf_comparison_get_trial(together, t)->metrics[TF_METRIC_PRECISION].mean);
}

static void
cancel(TfComparison *comparison, gpointer cancellable)
{
  if (tf_comparison_get_trial(comparison, 0)->done > 0)
    g_cancellable_cancel(cancellable);
}

static void
test_a_stopped_search_keeps_its_first_fit(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_RANK_SEARCH);
  g_autoptr(TfComparison) search =
      tf_comparison_run(problem, &request, cancel, cancellable, &progress, NULL);

  g_assert_true(search->was_stopped);
  g_assert_cmpuint(tf_comparison_get_trial(search, 0)->metrics[TF_METRIC_PRECISION].count, ==, 1);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/cross-fit/no-hidden-pair-reaches-its-own-score",
                  test_no_hidden_pair_reaches_its_own_score);
  g_test_add_func("/cross-fit/noise-stays-at-chance", test_noise_stays_at_chance);
  g_test_add_func("/cross-fit/it-agrees-with-the-whole-method",
                  test_it_agrees_with_the_whole_method);
  g_test_add_func("/cross-fit/a-sample-of-the-columns-is-judged-alike",
                  test_a_sample_of_the_columns_is_judged_alike);
  g_test_add_func("/cross-fit/a-sweep-shows-the-rank-on-any-threads",
                  test_a_sweep_shows_the_rank_on_any_threads);
  g_test_add_func("/cross-fit/a-stopped-search-keeps-its-first-fit",
                  test_a_stopped_search_keeps_its_first_fit);
  return g_test_run();
}
