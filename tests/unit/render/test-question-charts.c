#include "render/figures/factor-charts.h"
#include "render/figures/list-charts.h"
#include "render/figures/quality-charts.h"
#include "render/figures/value-charts.h"
#include "runs/store/run-store.h"
#include "study/document/study-file.h"
#include "support/planted.h"
#include "support/scratch.h"

static const char *
find_sample(const char *name)
{
  return g_test_get_filename(G_TEST_DIST, "unit", "runs", "frozen", "questions", name, NULL);
}

static const GArray *
get_data(const TfChart *chart, guint series)
{
  return tf_series_get_curve(tf_chart_get_series(chart, series), 0);
}

static void
test_weights_of_lists(gconstpointer lists)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.terms = GPOINTER_TO_UINT(lists);
  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);
  problem->question = TF_QUESTION_LIST;
  g_autoptr(TfModel) model = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  g_autoptr(TfChart) chart = tf_fit_chart_source_weights(model);

  g_assert_cmpuint(chart->series->len, ==, planted.terms > 4 ? 1 : planted.terms);
  g_assert_cmpuint(chart->y.categories->len, ==, planted.terms > 1 ? 4 : 3);
  g_assert_cmpstr(chart->y.categories->pdata[0], !=, "noise");
  for (guint series = 0; series < chart->series->len; series++) {
    double sum = 0;

    for (guint i = 0; i < get_data(chart, series)->len; i++)
      sum += g_array_index(get_data(chart, series), TfDatum, i).x;
    g_assert_cmpfloat_with_epsilon(sum, 1, 1e-6);
  }
}

static void
test_measurements(void)
{
  g_autoptr(TfRunStore) store =
      tf_run_store_new(find_sample("version-4-values.trifuse"), TF_RUN_STORE_BUDGET);
  g_autoptr(TfRun) run = tf_run_store_load_newest(store, NULL);
  const TfValueMetrics *cells = &run->quality->values->by_kind[TF_HOLDOUT_PAIRS];
  g_autoptr(TfChart) errors = tf_fit_chart_verdict(run);
  g_autoptr(TfChart) values = tf_fit_chart_predicted_values(run, TF_HOLDOUT_PAIRS);
  g_autoptr(TfChart) unchecked = tf_fit_chart_predicted_values(run, TF_HOLDOUT_COLUMNS);
  TfDatum low = g_array_index(get_data(values, 1), TfDatum, 0);
  TfDatum high = g_array_index(get_data(values, 1), TfDatum, 1);

  g_assert_cmpuint(errors->y.categories->len, ==, 2);
  g_assert_cmpfloat_with_epsilon(g_array_index(get_data(errors, 1), TfDatum, 0).x -
                                     g_array_index(get_data(errors, 0), TfDatum, 0).x,
                                 cells->lead, 1e-9);
  g_assert_true(low.x == low.y && high.x == high.y);
  for (guint p = 0; p < cells->n_points; p++) {
    TfDatum point = g_array_index(get_data(values, 0), TfDatum, p);

    g_assert_true(point.x == cells->points[p].measured && point.y == cells->points[p].predicted);
    g_assert_true(MIN(point.x, point.y) >= low.x && MAX(point.x, point.y) <= high.x);
  }
  g_assert_false(tf_chart_has_data(unchecked));
  g_assert_null(tf_fit_chart_source_weights(run->model));
}

/* Under the recommended method, the columns of a loop's core belong to a private copy of the type,
 * which has no modules and may have another rank. */
static void
test_core_of_a_loop(void)
{
  g_autoptr(TfStudy) study = tf_study_load(find_sample("version-4-links.trifuse"), NULL);
  tf_study_find_type(study, "Gene")->rank = 12;
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, NULL, NULL);
  g_autoptr(TfRun) run = tf_run_new(loaded, NULL, NULL, NULL, NULL);
  const TfProblem *problem = run->model->problem;
  TfFactorsChoice choice = {run->model, run->modules, 0, problem->n_types + problem->target,
                            TF_NONE};
  TfFactorsDisplay *display = tf_factors_display_new(&choice, NULL, NULL);

  g_assert_cmpuint(display->chart->x.categories->len, ==,
                   tf_factors_choice_get_matrix(&choice)->columns);
  tf_factors_display_free(display);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_data_func("/question-charts/one-list", GUINT_TO_POINTER(1), test_weights_of_lists);
  g_test_add_data_func("/question-charts/few-lists", GUINT_TO_POINTER(3), test_weights_of_lists);
  g_test_add_data_func("/question-charts/many-lists", GUINT_TO_POINTER(6), test_weights_of_lists);
  g_test_add_func("/question-charts/measurements", test_measurements);
  g_test_add_func("/question-charts/core-of-a-loop", test_core_of_a_loop);
  return g_test_run();
}
