#include "config.h"

#include "render/figures/rank-charts.h"

#include "base/inflect.h"
#include "render/figures/trial-chart-private.h"
#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

#define LOG_SCALE_SPAN 10 /* over less, a log axis has ticks between whole ranks */

/* An axis that covered only the values would make noise look like a trend. The cophenetic
 * correlation is by custom read from its small changes near 1. */
static double
find_axis_start(TfMetric metric)
{
  return metric == TF_METRIC_COPHENETIC ? NAN : 0;
}

static guint
get_rank(const TfComparison *comparison, guint trial, guint type)
{
  return tf_comparison_get_trial(comparison, trial)->ranks[type];
}

/* A grid varies its second type fastest. */
static guint
count_grid_columns(const TfComparison *comparison)
{
  guint first = comparison->request.ranges[0].type;
  guint columns = 1;
  while (columns < comparison->trials->len &&
         get_rank(comparison, columns, first) == get_rank(comparison, 0, first))
    columns++;
  return columns;
}

static char *
name_rank_axis(const TfComparison *comparison, guint range)
{
  if (comparison->request.kind == TF_COMPARE_RANK_SEARCH)
    return g_strdup(_("Rank"));
  return g_strdup_printf(_("Rank of %s"),
                         comparison->problem->types[comparison->request.ranges[range].type].name);
}

static void
add_rank_category(TfAxis *axis, const TfComparison *comparison, guint trial, guint range)
{
  g_autofree char *name =
      g_strdup_printf("%u", get_rank(comparison, trial, comparison->request.ranges[range].type));
  tf_axis_add_category(axis, name);
}

/* The two heat maps of precision share their colours, so that they can be compared. */
static void
finish_precision_grid(TfChart *chart, const TfComparison *comparison, TfMetric metric)
{
  for (guint trial = 0; trial < comparison->trials->len; trial++)
    tf_chart_widen_colors(
        chart, 0,
        fmax(tf_trial_chart_get_metric(comparison, trial, TF_METRIC_PRECISION)->mean,
             tf_trial_chart_get_metric(comparison, trial, TF_METRIC_FACTOR_PRECISION)->mean));
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0) {
    g_autofree char *help = comparison->problem->question == TF_QUESTION_ASSOCIATIONS
                                ? g_strdup_printf(_("How close to the top the hidden associations "
                                                    "came; guessing the most common terms "
                                                    "gives %.3f."),
                                                  comparison->baseline.mean)
                                : tf_comparison_describe_baseline(comparison);
    tf_chart_set_description(chart, help);
  }
}

static TfChart *
make_rank_grid(const TfComparison *comparison, TfMetric metric, guint chosen)
{
  g_autofree char *y_title = name_rank_axis(comparison, 0);
  g_autofree char *x_title = name_rank_axis(comparison, 1);
  const char *title = metric == TF_METRIC_FACTOR_PRECISION ? _("Factors alone")
                      : tf_trial_chart_shows_factors(comparison, metric)
                          ? _("Whole method")
                          : tf_trial_chart_get_title(comparison, metric);
  TfChart *chart = tf_trial_chart_new(comparison, metric, title, x_title, y_title);
  guint columns = count_grid_columns(comparison);
  g_autoptr(TfDense) cells = tf_dense_new(comparison->trials->len / columns, columns, TF_DOUBLE);

  for (guint trial = 0; trial < tf_dense_count(cells); trial++) {
    guint row = trial / columns;
    if (row == 0)
      add_rank_category(&chart->x, comparison, trial, 1);
    if (trial % columns == 0)
      add_rank_category(&chart->y, comparison, trial, 0);
    cells->doubles[trial] = tf_trial_chart_get_metric(comparison, trial, metric)->mean;
    tf_trial_chart_mark(chart, comparison, trial, chosen, trial % columns, row);
  }
  tf_chart_set_heat_map(chart, cells, TF_COLORS_SEQUENTIAL, NULL);
  chart->shows_cell_values = TRUE;
  tf_chart_widen_colors(chart, find_axis_start(metric), NAN);
  if (metric == TF_METRIC_PRECISION || metric == TF_METRIC_FACTOR_PRECISION)
    finish_precision_grid(chart, comparison, metric);
  return chart;
}

static double
get_varied_rank(const TfComparison *comparison, guint trial)
{
  return get_rank(comparison, trial, tf_comparison_get_trial(comparison, trial)->varied);
}

/* A search has a curve for each type, so its whole method gets points in one style for all. */
static void
add_whole_method(TfChart *chart, const TfComparison *comparison)
{
  gboolean is_search = comparison->request.kind == TF_COMPARE_RANK_SEARCH;
  TfSeries *series = tf_trial_chart_add_series(
      chart, is_search ? TF_SERIES_POINTS : TF_SERIES_CONNECTED, _("Whole method"),
      is_search ? TF_STYLE_STRONG : TF_STYLE_WHOLE_METHOD);

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfRepeatStats *stats = tf_trial_chart_get_metric(comparison, i, TF_METRIC_PRECISION);
    tf_series_add_mean(series, get_varied_rank(comparison, i), stats->mean, stats);
  }
}

static TfSeries *
add_rank_series(TfChart *chart, const TfComparison *comparison, TfMetric metric, guint type)
{
  const char *name = comparison->problem->types[type].name;
  gboolean is_of_factors = metric == TF_METRIC_FACTOR_PRECISION;

  if (comparison->request.kind == TF_COMPARE_RANK_SEARCH) {
    /* Translators: %s is the name of an object type. */
    g_autofree char *of_factors = g_strdup_printf(_("Factors: %s"), name);
    return tf_trial_chart_add_series(chart, TF_SERIES_CONNECTED, is_of_factors ? of_factors : name,
                                     type);
  }
  if (is_of_factors)
    return tf_trial_chart_add_series(chart, TF_SERIES_CONNECTED, _("Factors alone"),
                                     TF_STYLE_FACTORS);
  return tf_chart_add_series(
      chart, TF_SERIES_CONNECTED,
      metric == TF_METRIC_PRECISION ? tf_trial_chart_get_title(comparison, metric) : NULL);
}

static void
add_rank_curves(TfChart *chart, const TfComparison *comparison, TfMetric metric, guint chosen)
{
  g_autofree TfSeries **series = g_new0(TfSeries *, comparison->problem->n_types);

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    const TfRepeatStats *stats = &trial->metrics[metric];
    double rank = get_varied_rank(comparison, i);
    if (!series[trial->varied])
      series[trial->varied] = add_rank_series(chart, comparison, metric, trial->varied);
    tf_series_add_mean(series[trial->varied], rank, stats->mean, stats);
    tf_trial_chart_mark(chart, comparison, i, chosen, rank, stats->mean);

    /* The axis stands still while the points arrive. */
    chart->x.from = fmin(chart->x.from, rank);
    chart->x.to = fmax(chart->x.to, rank);
  }
}

TfChart *
tf_rank_chart_new(const TfComparison *comparison, TfMetric metric, guint chosen)
{
  if (comparison->request.kind == TF_COMPARE_RANK_GRID)
    return make_rank_grid(comparison, metric, chosen);

  g_autofree char *x_title = name_rank_axis(comparison, 0);
  TfChart *chart =
      tf_trial_chart_new(comparison, metric, tf_trial_chart_get_title(comparison, metric), x_title,
                         tf_trial_chart_get_title(comparison, metric));
  gboolean with_factors = tf_trial_chart_shows_factors(comparison, metric);

  if (with_factors) {
    add_whole_method(chart, comparison);
    tf_trial_chart_explain_factors(chart, comparison);
  }
  add_rank_curves(chart, comparison, with_factors ? TF_METRIC_FACTOR_PRECISION : metric, chosen);
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0) {
    TfSeries *baseline = tf_trial_chart_add_series(
        chart, TF_SERIES_LINE, tf_trial_chart_name_baseline(comparison), TF_STYLE_MUTED);
    tf_series_add(baseline, chart->x.from, comparison->baseline.mean);
    tf_series_add(baseline, chart->x.to, comparison->baseline.mean);
  }
  if (comparison->present != TF_NONE && comparison->request.kind == TF_COMPARE_RANK_SWEEP)
    tf_chart_add_mark(chart, get_varied_rank(comparison, comparison->present), NAN,
                      metric == comparison->criterion ? _("Starting rank") : NULL);
  chart->x.scale = chart->x.to >= LOG_SCALE_SPAN * chart->x.from ? TF_SCALE_LOG : TF_SCALE_WHOLE;
  chart->y.from = find_axis_start(metric);
  return chart;
}

gboolean
tf_rank_chart_shows_factors_apart(const TfComparison *comparison)
{
  return comparison->request.kind == TF_COMPARE_RANK_GRID &&
         tf_comparison_has_factor_precision(comparison);
}

guint
tf_rank_chart_find_trial(const TfComparison *comparison, TfMetric metric, double x, double y)
{
  if (comparison->request.kind == TF_COMPARE_RANK_GRID)
    return (guint)y * count_grid_columns(comparison) + (guint)x;

  guint nearest = TF_NONE;
  double least = INFINITY;
  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    double distance = fabs(trial->metrics[metric].mean - y);
    if (metric == TF_METRIC_PRECISION)
      distance = fmin(distance, fabs(trial->metrics[TF_METRIC_FACTOR_PRECISION].mean - y));
    if (trial->ranks[trial->varied] == x && distance < least) {
      least = distance;
      nearest = i;
    }
  }
  return nearest;
}

TfChart *
tf_consensus_chart_new(const TfComparison *comparison, guint trial)
{
  const TfTrial *shown = trial == TF_NONE ? NULL : tf_comparison_get_trial(comparison, trial);
  if (!shown || !shown->consensus)
    return NULL;

  const char *type = comparison->problem->types[shown->varied].name;
  g_autofree char *objects = tf_inflect(type, TF_MANY);
  g_autofree char *title = g_strdup_printf(_("Consensus at %s"), shown->label);
  g_autofree char *help = g_strdup_printf(
      _("How often two %s fell in one cluster; crisp blocks mean that the fits agree."), objects);
  TfChart *chart = tf_chart_new(title, type, type);
  tf_chart_set_description(chart, help);
  tf_chart_set_heat_map(chart, shown->consensus, TF_COLORS_SEQUENTIAL, NULL);
  return chart;
}
