#include "evaluate/value-check.h"
#include "evaluate/value-holdout.h"
#include "support/planted-values.h"
#include "support/scratch.h"

#include <math.h>

static TfValueCheck *
check(const TfProblem *problem, guint folds)
{
  g_autoptr(GError) error = NULL;
  TfValueCheck *result = tf_value_check_new(problem, folds, NULL, &error);

  g_assert_no_error(error);
  return result;
}

static void
test_hides_what_the_study_asks_about(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  for (guint i = 0; i < 4; i++) {
    planted.new_rows = i % 2;
    planted.new_columns = i / 2;

    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
    g_autoptr(TfProblem) alone =
        tf_problem_select(problem, (const gboolean[]){TRUE, FALSE, FALSE, FALSE});
    g_assert_true(tf_value_holdout_is_due(problem, TF_HOLDOUT_PAIRS));
    g_assert_cmpint(tf_value_holdout_is_due(problem, TF_HOLDOUT_OBJECTS), ==, planted.new_rows);
    g_assert_cmpint(tf_value_holdout_is_due(problem, TF_HOLDOUT_COLUMNS), ==, planted.new_columns);
    g_assert_false(tf_value_holdout_is_due(alone, TF_HOLDOUT_OBJECTS));
    g_assert_false(tf_value_holdout_is_due(alone, TF_HOLDOUT_COLUMNS));
  }
}

static void
test_cross_validation_judges_every_cell(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.new_rows = planted.new_columns = 2;

  g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
  g_autoptr(TfValueCheck) result = check(problem, 3);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    const TfValueMetrics *metrics = &result->by_kind[kind];
    double squares = 0, in_columns = 0;

    g_assert_cmpuint(metrics->hidden, ==, tf_sparse_count(tf_problem_get_target(problem)->values));
    g_assert_cmpuint(metrics->n_points, ==, metrics->hidden);
    for (guint p = 0; p < metrics->n_points; p++)
      squares += pow(metrics->points[p].measured - metrics->points[p].predicted, 2);
    for (guint c = 0; c < metrics->n_columns; c++)
      if (metrics->columns[c].hidden > 0)
        in_columns += metrics->columns[c].hidden * pow(metrics->columns[c].rmse, 2);
    g_assert_cmpfloat_with_epsilon(metrics->measures[TF_ESTIMATOR_MODEL][TF_VALUE_RMSE],
                                   sqrt(squares / metrics->n_points), 1e-5);
    g_assert_cmpfloat_with_epsilon(in_columns, squares, 1e-2);
    g_assert_cmpfloat(metrics->lead, >, metrics->lead_margin);
    g_assert_true(isnan(metrics->measures[TF_ESTIMATOR_COLUMN_MEANS][TF_VALUE_COLUMN_CORRELATION]));
  }
  g_assert_true(isnan(
      result->by_kind[TF_HOLDOUT_OBJECTS].measures[TF_ESTIMATOR_ROW_MEANS][TF_VALUE_CORRELATION]));
}

/* A hidden value that reached the fit, say from the other triangle, would be found in pure noise.
 */
static void
test_noise_gives_no_lead(void)
{
  TfPlantedValues planted = {.seed = 1, .rows = 36, .missing = 0.2, .noise = 1};

  for (; planted.seed <= 4; planted.seed++) {
    planted.is_symmetric = planted.seed % 2;
    planted.columns = planted.is_symmetric ? 0 : 20;
    planted.new_rows = planted.new_columns = 1;

    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
    problem->fit.method = planted.seed > 2 ? TF_METHOD_CLASSIC : TF_METHOD_RECOMMENDED;

    g_autoptr(TfValueCheck) result = check(problem, 0);
    g_assert_cmpint(result->by_kind[TF_HOLDOUT_COLUMNS].hidden == 0, ==, planted.is_symmetric);
    for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
      g_assert_false(result->by_kind[kind].lead > result->by_kind[kind].lead_margin);
  }
}

static void
test_the_margin_covers_the_missing_cells(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;
  g_autoptr(TfDense) truth = NULL;
  double missing = 0, covered = 0;

  planted.rows = 200;

  g_autoptr(TfProblem) problem = tf_test_planted_values(planted, &truth);
  g_autoptr(TfValueCheck) result = check(problem, 0);
  g_autoptr(TfModel) model = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  g_autoptr(TfDense) scores = tf_test_score(model);
  for (guint r = 0; r < truth->rows; r++)
    for (guint c = 0; c < truth->columns; c++)
      if (tf_sparse_get(tf_problem_get_target(problem)->values, r, c) == 0) {
        missing++;
        covered += fabs(tf_dense_get(scores, r, c) - tf_dense_get(truth, r, c)) <=
                   result->by_kind[TF_HOLDOUT_PAIRS].margin;
      }
  g_assert_cmpfloat_with_epsilon(covered / missing, 0.91, 0.03);
  g_assert_cmpuint(result->by_kind[TF_HOLDOUT_PAIRS].n_points, ==, TF_MOST_VALUE_POINTS);
}

static void
test_too_few_cells_are_not_checked(void)
{
  g_autoptr(TfProblem) problem =
      tf_test_planted_values((TfPlantedValues){.rows = 3, .columns = 3, .noise = 1}, NULL);
  g_autoptr(TfValueCheck) result = check(problem, 0);

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_assert_cmpuint(result->by_kind[kind].hidden, ==, 0);
    g_assert_true(isnan(result->by_kind[kind].lead) && isnan(result->by_kind[kind].margin));
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/value-check/hides-what-the-study-asks-about",
                  test_hides_what_the_study_asks_about);
  g_test_add_func("/value-check/cross-validation-judges-every-cell",
                  test_cross_validation_judges_every_cell);
  g_test_add_func("/value-check/noise-gives-no-lead", test_noise_gives_no_lead);
  g_test_add_func("/value-check/the-margin-covers-the-missing-cells",
                  test_the_margin_covers_the_missing_cells);
  g_test_add_func("/value-check/too-few-cells-are-not-checked", test_too_few_cells_are_not_checked);
  return g_test_run();
}
