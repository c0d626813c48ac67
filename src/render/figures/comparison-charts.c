#include "config.h"

#include "render/figures/comparison-charts.h"

#include "base/inflect.h"
#include "tuning/method-rows.h"

#include <glib/gi18n.h>

#define LOG_SCALE_SPAN 10 /* over less, a log axis has ticks between whole ranks */
#define POINT_OFFSET 0.17 /* of a row's height, between its middle and each of its two points */

enum {
  STYLE_WHOLE_METHOD,
  STYLE_FACTORS,
  STYLE_CLASSIC,
};

static const TfRepeatStats *
get_metric(const TfComparison *comparison, guint trial, TfMetric metric)
{
  return &tf_comparison_get_trial(comparison, trial)->metrics[metric];
}

static const char *
get_title(TfMetric metric)
{
  return _(tf_metric_choices[metric].title);
}

static TfChart *
make_chart(TfMetric metric, const char *title, const char *x_title, const char *y_title)
{
  TfChart *chart = tf_chart_new(title, x_title, y_title);
  tf_chart_set_description(chart, _(tf_metric_choices[metric].help));
  return chart;
}

/* The spread is one standard deviation over the repeats. */
static void
add_mean(TfSeries *series, double x, double y, const TfRepeatStats *stats)
{
  if (stats->count > 1)
    tf_series_add_spread(series, x, y, stats->mean - stats->spread, stats->mean + stats->spread);
  else if (stats->count > 0)
    tf_series_add(series, x, y);
}

static void
mark_trial(TfChart *chart, const TfComparison *comparison, guint trial, guint chosen, double x,
           double y)
{
  if (isnan(x) || isnan(y))
    return;
  if (trial == comparison->suggestion)
    tf_chart_add_mark(chart, x, y, _("Suggested"));
  else if (trial == chosen)
    tf_chart_add_mark(chart, x, y, NULL);
}

/* Returns whether a chart of `metric` also shows the factors alone. */
static gboolean
shows_factors(const TfComparison *comparison, TfMetric metric)
{
  return metric == TF_METRIC_PRECISION && tf_comparison_has_factor_precision(comparison);
}

static TfSeries *
add_styled_series(TfChart *chart, TfSeriesKind kind, const char *name, guint style)
{
  TfSeries *series = tf_chart_add_series(chart, kind, name);
  series->style = style;
  return series;
}

static void
explain_factors(TfChart *chart)
{
  tf_chart_set_description(
      chart, _("How close to the top the hidden associations came; higher is better. The whole "
               "method adds direct evidence to the factors, so it depends less on them."));
}

/* Ranks */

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
    tf_chart_widen_colors(chart, 0,
                          fmax(get_metric(comparison, trial, TF_METRIC_PRECISION)->mean,
                               get_metric(comparison, trial, TF_METRIC_FACTOR_PRECISION)->mean));
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0) {
    g_autofree char *help = g_strdup_printf(
        _("How close to the top the hidden associations came; guessing the most common terms "
          "gives %.3f."),
        comparison->baseline.mean);
    tf_chart_set_description(chart, help);
  }
}

static TfChart *
make_rank_grid(const TfComparison *comparison, TfMetric metric, guint chosen)
{
  g_autofree char *y_title = name_rank_axis(comparison, 0);
  g_autofree char *x_title = name_rank_axis(comparison, 1);
  const char *title = metric == TF_METRIC_FACTOR_PRECISION ? _("Factors alone")
                      : shows_factors(comparison, metric)  ? _("Whole method")
                                                           : get_title(metric);
  TfChart *chart = make_chart(metric, title, x_title, y_title);
  guint columns = count_grid_columns(comparison);
  g_autoptr(TfDense) cells = tf_dense_new(comparison->trials->len / columns, columns, TF_DOUBLE);

  for (guint trial = 0; trial < tf_dense_count(cells); trial++) {
    guint row = trial / columns;
    if (row == 0)
      add_rank_category(&chart->x, comparison, trial, 1);
    if (trial % columns == 0)
      add_rank_category(&chart->y, comparison, trial, 0);
    cells->doubles[trial] = get_metric(comparison, trial, metric)->mean;
    mark_trial(chart, comparison, trial, chosen, trial % columns, row);
  }
  tf_chart_set_heat_map(chart, cells, TF_COLORS_SEQUENTIAL, NULL);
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
  TfSeries *series =
      add_styled_series(chart, is_search ? TF_SERIES_POINTS : TF_SERIES_CONNECTED,
                        _("Whole method"), is_search ? TF_STYLE_STRONG : STYLE_WHOLE_METHOD);

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfRepeatStats *stats = get_metric(comparison, i, TF_METRIC_PRECISION);
    add_mean(series, get_varied_rank(comparison, i), stats->mean, stats);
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
    return add_styled_series(chart, TF_SERIES_CONNECTED, is_of_factors ? of_factors : name, type);
  }
  if (is_of_factors)
    return add_styled_series(chart, TF_SERIES_CONNECTED, _("Factors alone"), STYLE_FACTORS);
  return tf_chart_add_series(chart, TF_SERIES_CONNECTED,
                             metric == TF_METRIC_PRECISION ? get_title(metric) : NULL);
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
    add_mean(series[trial->varied], rank, stats->mean, stats);
    mark_trial(chart, comparison, i, chosen, rank, stats->mean);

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
  TfChart *chart = make_chart(metric, get_title(metric), x_title, get_title(metric));
  gboolean with_factors = shows_factors(comparison, metric);

  if (with_factors) {
    add_whole_method(chart, comparison);
    explain_factors(chart);
  }
  add_rank_curves(chart, comparison, with_factors ? TF_METRIC_FACTOR_PRECISION : metric, chosen);
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0) {
    TfSeries *baseline =
        add_styled_series(chart, TF_SERIES_LINE, _("Term frequency"), TF_STYLE_MUTED);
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

/* Initializations */

TfChart *
tf_init_curves_chart_new(const TfComparison *comparison, gboolean of_objective, gboolean by_seconds)
{
  TfChart *chart = tf_chart_new(_("Convergence"), by_seconds ? _("Seconds") : _("Iteration"),
                                of_objective ? _("Objective") : _("Error of the target"));
  tf_chart_set_description(chart, _("How the error falls from each start; a curve that is low "
                                    "early saves time. Bands show the spread over repeats."));
  chart->x.scale = by_seconds ? TF_SCALE_LINEAR : TF_SCALE_WHOLE;

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    TfSeries *series = tf_chart_add_series(chart, TF_SERIES_LINE, trial->label);
    for (guint s = 0; trial->curve && s < trial->curve->len; s++) {
      const TfTrialStep *step = &g_array_index(trial->curve, TfTrialStep, s);
      const TfRepeatStats *error = of_objective ? &step->objective : &step->target_error;
      add_mean(series, by_seconds ? step->seconds.mean : s + 1, error->mean, error);
    }
  }
  return chart;
}

TfChart *
tf_init_quality_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  TfChart *chart = make_chart(metric, _("Held-out quality"), get_title(metric), NULL);
  gboolean with_factors = shows_factors(comparison, metric);
  double offset = with_factors ? POINT_OFFSET : 0;
  TfSeries *whole = add_styled_series(chart, TF_SERIES_POINTS,
                                      with_factors ? _("Whole method") : NULL, STYLE_WHOLE_METHOD);
  TfSeries *factors =
      with_factors ? add_styled_series(chart, TF_SERIES_POINTS, _("Factors alone"), STYLE_FACTORS)
                   : NULL;

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfRepeatStats *stats = get_metric(comparison, i, metric);
    tf_axis_add_category(&chart->y, tf_comparison_get_trial(comparison, i)->label);
    add_mean(whole, stats->mean, i + offset, stats);
    if (with_factors) {
      stats = get_metric(comparison, i, TF_METRIC_FACTOR_PRECISION);
      add_mean(factors, stats->mean, i - offset, stats);
    }
    mark_trial(chart, comparison, i, chosen, stats->mean, i - offset);
  }
  if (with_factors)
    explain_factors(chart);
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0)
    tf_chart_add_mark(chart, comparison->baseline.mean, NAN, _("Term frequency"));
  chart->x.from = 0;
  return chart;
}

/* Methods */

TfChart *
tf_method_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  TfChart *chart = make_chart(metric, _("Held-out quality"), get_title(metric), NULL);
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  for (guint i = 0; i < rows->len; i++) {
    const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);
    guint style = row->trial == TF_NONE             ? TF_STYLE_MUTED
                  : row->trial == TF_METHOD_CLASSIC ? STYLE_CLASSIC
                  : row->stands_for_trial           ? STYLE_WHOLE_METHOD
                                                    : STYLE_FACTORS;
    tf_axis_add_category(&chart->y, _(row->choice->title));
    add_mean(add_styled_series(chart, TF_SERIES_BARS, NULL, style), row->score->mean, i,
             row->score);
    if (row->stands_for_trial)
      mark_trial(chart, comparison, row->trial, chosen, row->score->mean, i);
  }
  return chart;
}

guint
tf_method_chart_find_trial(const TfComparison *comparison, double y)
{
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  return g_array_index(rows, TfMethodRow, (guint)y).trial;
}

/* Sources */

/* Adds a horizontal bar for a trial. */
static void
add_row(TfChart *chart, TfSeries *series, const char *name, const TfComparison *comparison,
        guint trial, guint chosen)
{
  const TfRepeatStats *stats = get_metric(comparison, trial, comparison->criterion);
  guint position = tf_axis_add_category(&chart->y, name);
  add_mean(series, stats->mean, position, stats);
  mark_trial(chart, comparison, trial, chosen, stats->mean, position);
}

/* The first bar is the reference that the others are compared with. */
guint
tf_source_chart_find_trial(const TfComparison *comparison, gboolean added, double y)
{
  if (y < 1)
    return added ? TF_TRIAL_TARGET_ALONE : TF_TRIAL_ALL_SOURCES;
  const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, (guint)y - 1);
  return added ? effect->added : effect->left_out;
}

TfChart *
tf_source_chart_new(const TfComparison *comparison, gboolean added, guint chosen)
{
  TfChart *chart = tf_chart_new(added ? _("Each source added") : _("Each source left out"),
                                get_title(comparison->criterion), NULL);
  tf_chart_set_description(
      chart, added ? _("A source is of use if its bar passes that of the target alone.")
                   : _("A source is needed if its bar falls short of that of all sources."));
  TfSeries *bars = add_styled_series(chart, TF_SERIES_BARS, NULL, added ? 0 : 1);

  guint base = tf_source_chart_find_trial(comparison, added, 0);
  add_row(chart, bars, tf_comparison_get_trial(comparison, base)->label, comparison, base, chosen);
  for (guint i = 0; i < comparison->effects->len; i++) {
    guint source = g_array_index(comparison->effects, TfSourceEffect, i).source;
    g_autofree char *name =
        g_strconcat(added ? "+ " : "− ", comparison->problem->sources[source].name, NULL);
    add_row(chart, bars, name, comparison, tf_source_chart_find_trial(comparison, added, i + 1),
            chosen);
  }

  double reference = get_metric(comparison, base, comparison->criterion)->mean;
  if (!isnan(reference))
    tf_chart_add_mark(chart, reference, NAN, NULL);
  return chart;
}

TfChart *
tf_share_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  g_autofree char *title =
      g_strdup_printf(_("Keeping a part of “%s”"),
                      comparison->problem->sources[comparison->request.constraint].name);
  TfChart *chart = make_chart(metric, title, _("Share of its links kept"), get_title(metric));
  TfSeries *series = tf_chart_add_series(chart, TF_SERIES_CONNECTED, NULL);
  chart->x.scale = TF_SCALE_PERCENT;
  chart->x.from = 0;
  chart->x.to = 1;

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    add_mean(series, trial->share, trial->metrics[metric].mean, &trial->metrics[metric]);
    mark_trial(chart, comparison, i, chosen, trial->share, trial->metrics[metric].mean);
  }
  return chart;
}

guint
tf_share_chart_find_trial(const TfComparison *comparison, double x)
{
  for (guint i = 0; i < comparison->trials->len; i++)
    if (tf_comparison_get_trial(comparison, i)->share == x)
      return i;
  return TF_NONE;
}
