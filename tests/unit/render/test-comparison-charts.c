#include "render/chart/heat-map-private.h"
#include "render/figures/comparison-charts.h"
#include "render/figures/rank-charts.h"
#include "support/planted.h"

static TfComparison *
compare_by(TfMethod method, TfComparisonKind kind)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  problem->fit.method = method;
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

static TfComparison *
compare(TfComparisonKind kind)
{
  return compare_by(TF_METHOD_CLASSIC, kind);
}

/* Returns the points of the series with this name, or NULL if there is none. */
static const GArray *
find_points(const TfChart *chart, const char *name)
{
  for (guint i = 0; i < chart->series->len; i++)
    if (g_strcmp0(tf_chart_get_series(chart, i)->name, name) == 0)
      return tf_series_get_curve(tf_chart_get_series(chart, i), 0);
  return NULL;
}

static double
get_mean(const TfComparison *comparison, guint trial, TfMetric metric)
{
  return tf_comparison_get_trial(comparison, trial)->metrics[metric].mean;
}

/* Lists the points of all series but the baseline's line. */
static GArray *
list_points(const TfChart *chart)
{
  GArray *points = g_array_new(FALSE, FALSE, sizeof(TfDatum));
  for (guint i = 0; i < chart->series->len; i++) {
    const TfSeries *series = g_ptr_array_index(chart->series, i);
    const GArray *curve = g_ptr_array_index(series->curves, 0);
    if (series->kind != TF_SERIES_LINE)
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

static void
test_sweep_shows_factors_method_and_baseline(void)
{
  g_autoptr(TfComparison) comparison = compare_by(TF_METHOD_RECOMMENDED, TF_COMPARE_RANK_SWEEP);
  g_autoptr(TfChart) chart = tf_rank_chart_new(comparison, TF_METRIC_PRECISION, TF_NONE);
  const GArray *whole = find_points(chart, "Whole method");
  const GArray *factors = find_points(chart, "Factors alone");
  const GArray *baseline = find_points(chart, "Term frequency");

  g_assert_cmpfloat(chart->y.from, ==, 0);
  g_assert_cmpfloat(g_array_index(baseline, TfDatum, 0).y, ==, comparison->baseline.mean);
  g_assert_cmpuint(factors->len, ==, comparison->trials->len);
  for (guint i = 0; i < factors->len; i++) {
    const TfDatum *point = &g_array_index(factors, TfDatum, i);
    g_assert_cmpfloat(point->y, ==, get_mean(comparison, i, TF_METRIC_FACTOR_PRECISION));
    g_assert_cmpfloat(g_array_index(whole, TfDatum, i).y, ==,
                      get_mean(comparison, i, TF_METRIC_PRECISION));
    g_assert_cmpuint(tf_rank_chart_find_trial(comparison, TF_METRIC_PRECISION, point->x, point->y),
                     ==, i);
  }
}

static void
test_starts_show_their_factors_only_if_those_differ(void)
{
  for (TfMethod method = 0; tf_method_choices[method].key; method++) {
    g_autoptr(TfComparison) comparison = compare_by(method, TF_COMPARE_INITS);
    g_autoptr(TfChart) chart = tf_init_quality_chart_new(comparison, TF_NONE);
    const GArray *factors = find_points(chart, "Factors alone");

    g_assert_cmpfloat(chart->x.from, ==, 0);
    g_assert_cmpuint(chart->series->len, ==, method == TF_METHOD_CLASSIC ? 1 : 2);
    for (guint i = 0; method != TF_METHOD_CLASSIC && i < comparison->trials->len; i++) {
      const TfDatum *point = &g_array_index(factors, TfDatum, i);
      g_assert_cmpint(lround(point->y), ==, i);
      g_assert_cmpfloat(point->x, ==, get_mean(comparison, i, TF_METRIC_FACTOR_PRECISION));
    }
  }
}

static void
test_heat_maps_share_their_colors(void)
{
  g_autoptr(TfComparison) comparison = compare_by(TF_METHOD_RECOMMENDED, TF_COMPARE_RANK_GRID);
  g_autoptr(TfChart) whole = tf_rank_chart_new(comparison, TF_METRIC_PRECISION, TF_NONE);
  g_autoptr(TfChart) factors = tf_rank_chart_new(comparison, TF_METRIC_FACTOR_PRECISION, TF_NONE);

  for (guint i = 0; i < comparison->trials->len; i++) {
    double value = get_mean(comparison, i, TF_METRIC_FACTOR_PRECISION);
    g_assert_cmpfloat(factors->heat_map->values->doubles[i], ==, value);
    g_assert_cmphex(tf_heat_map_get_color(whole->heat_map, value), ==,
                    tf_heat_map_get_color(factors->heat_map, value));
  }
}

static void
test_method_bars_lead_to_their_trials(void)
{
  static const guint trials[] = {TF_NONE, TF_METHOD_CLASSIC, TF_METHOD_RECOMMENDED,
                                 TF_METHOD_RECOMMENDED};
  g_autoptr(TfComparison) comparison = compare(TF_COMPARE_METHODS);
  g_autoptr(TfChart) chart = tf_method_chart_new(comparison, TF_NONE);
  g_autoptr(GArray) points = list_points(chart);
  const double lengths[] = {comparison->baseline.mean,
                            get_mean(comparison, TF_METHOD_CLASSIC, TF_METRIC_PRECISION),
                            get_mean(comparison, TF_METHOD_RECOMMENDED, TF_METRIC_FACTOR_PRECISION),
                            get_mean(comparison, TF_METHOD_RECOMMENDED, TF_METRIC_PRECISION)};

  g_assert_cmpuint(points->len, ==, G_N_ELEMENTS(trials));
  for (guint i = 0; i < points->len; i++) {
    const TfDatum *point = &g_array_index(points, TfDatum, i);
    g_assert_cmpfloat(point->x, ==, lengths[i]);
    g_assert_cmpuint(tf_method_chart_find_trial(comparison, point->y), ==, trials[i]);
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
  g_test_add_func("/compare-charts/sweep-shows-all-three",
                  test_sweep_shows_factors_method_and_baseline);
  g_test_add_func("/compare-charts/starts", test_starts_show_their_factors_only_if_those_differ);
  g_test_add_func("/compare-charts/heat-maps-share-colors", test_heat_maps_share_their_colors);
  g_test_add_func("/compare-charts/methods", test_method_bars_lead_to_their_trials);
  return g_test_run();
}
