#include "render/figures/comparison-charts.h"
#include "support/planted.h"

static TfComparison *
compare(TfComparisonKind kind)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  problem->fit.method = TF_METHOD_CLASSIC;
  problem->fit.iterations = 3;
  for (guint type = 0; type < problem->n_types; type++)
    problem->types[type].rank = 4;

  TfComparisonRequest request = tf_comparison_request_make(problem, kind);
  request.repeats = 2;
  request.members = 1;
  request.ranges[0].count = 3;
  request.ranges[1].count = 2;
  TfComparison *comparison = tf_comparison_run(problem, &request, NULL, NULL, NULL, NULL);
  g_assert_nonnull(comparison);
  return comparison;
}

static GArray *
list_points(const TfChart *chart)
{
  GArray *points = g_array_new(FALSE, FALSE, sizeof(TfDatum));
  for (guint i = 0; i < chart->series->len; i++) {
    const TfSeries *series = g_ptr_array_index(chart->series, i);
    const GArray *curve = g_ptr_array_index(series->curves, 0);
    g_array_append_vals(points, curve->data, curve->len);
  }
  return points;
}

static void
assert_shows(const TfComparison *comparison, guint trial, double value, const TfDatum *point)
{
  g_assert_cmpuint(trial, <, comparison->trials->len);
  const TfRepeatStats *shown =
      &tf_comparison_get_trial(comparison, trial)->metrics[TF_METRIC_PRECISION];
  g_assert_cmpfloat(value, ==, shown->mean);
  g_assert_cmpfloat_with_epsilon(point->high - point->low, 2 * shown->spread, 1e-12);
}

static void
test_rank_points_lead_to_their_trials(gconstpointer kind)
{
  g_autoptr(TfComparison) comparison = compare(GPOINTER_TO_INT(kind));
  g_autoptr(TfChart) chart = tf_rank_chart_new(comparison, TF_METRIC_PRECISION, TF_NONE);
  g_autoptr(GArray) points = list_points(chart);
  g_assert_cmpuint(points->len, ==, comparison->trials->len);
  for (guint i = 0; i < points->len; i++) {
    const TfDatum *point = &g_array_index(points, TfDatum, i);
    guint trial = tf_rank_chart_find_trial(comparison, TF_METRIC_PRECISION, point->x, point->y);
    assert_shows(comparison, trial, point->y, point);
  }
}

static void
test_cells_lead_to_their_trials(void)
{
  g_autoptr(TfComparison) comparison = compare(TF_COMPARE_RANK_GRID);
  g_autoptr(TfChart) chart = tf_rank_chart_new(comparison, TF_METRIC_RSS, TF_NONE);
  g_assert_cmpuint(chart->y.categories->len, ==, 3);
  g_assert_cmpuint(chart->x.categories->len, ==, 2);
  for (guint row = 0; row < 3; row++) {
    for (guint column = 0; column < 2; column++) {
      guint trial = tf_rank_chart_find_trial(comparison, TF_METRIC_RSS, column, row);
      g_autofree char *label =
          g_strdup_printf("Gene: %s, Term: %s", (char *)g_ptr_array_index(chart->y.categories, row),
                          (char *)g_ptr_array_index(chart->x.categories, column));
      g_assert_cmpstr(tf_comparison_get_trial(comparison, trial)->label, ==, label);
    }
  }
}

static void
test_bars_lead_to_their_trials(void)
{
  g_autoptr(TfComparison) comparison = compare(TF_COMPARE_SOURCES);
  for (int added = FALSE; added <= TRUE; added++) {
    g_autoptr(TfChart) chart = tf_source_chart_new(comparison, added, TF_NONE);
    g_autoptr(GArray) points = list_points(chart);
    g_assert_cmpuint(points->len, ==, comparison->problem->n_sources);
    for (guint source = 1; source < points->len; source++) {
      const TfDatum *point = &g_array_index(points, TfDatum, source);
      guint trial = tf_source_chart_find_trial(comparison, added, point->y);
      assert_shows(comparison, trial, point->x, point);
      g_assert_cmpint(tf_comparison_get_trial(comparison, trial)->keep[source], ==, added);
    }
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/compare-charts/sweep", GINT_TO_POINTER(TF_COMPARE_RANK_SWEEP),
                       test_rank_points_lead_to_their_trials);
  g_test_add_data_func("/compare-charts/search", GINT_TO_POINTER(TF_COMPARE_RANK_SEARCH),
                       test_rank_points_lead_to_their_trials);
  g_test_add_func("/compare-charts/grid", test_cells_lead_to_their_trials);
  g_test_add_func("/compare-charts/sources", test_bars_lead_to_their_trials);
  return g_test_run();
}
