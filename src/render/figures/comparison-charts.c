#include "config.h"

#include "render/figures/comparison-charts.h"

#include "base/inflect.h"

#include <glib/gi18n.h>

#define LOG_SCALE_SPAN 10 /* over less, a log axis has ticks between whole ranks */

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

/* Ranks */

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

static TfChart *
make_rank_grid(const TfComparison *comparison, TfMetric metric, guint chosen)
{
  g_autofree char *y_title = name_rank_axis(comparison, 0);
  g_autofree char *x_title = name_rank_axis(comparison, 1);
  TfChart *chart = make_chart(metric, get_title(metric), x_title, y_title);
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
  return chart;
}

TfChart *
tf_rank_chart_new(const TfComparison *comparison, TfMetric metric, guint chosen)
{
  if (comparison->request.kind == TF_COMPARE_RANK_GRID)
    return make_rank_grid(comparison, metric, chosen);

  gboolean is_search = comparison->request.kind == TF_COMPARE_RANK_SEARCH;
  g_autofree char *x_title = name_rank_axis(comparison, 0);
  g_autofree TfSeries **series = g_new0(TfSeries *, comparison->problem->n_types);
  TfChart *chart = make_chart(metric, get_title(metric), x_title, get_title(metric));

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    const TfRepeatStats *stats = &trial->metrics[metric];
    double rank = trial->ranks[trial->varied];
    if (!series[trial->varied])
      series[trial->varied] =
          tf_chart_add_series(chart, TF_SERIES_CONNECTED,
                              is_search ? comparison->problem->types[trial->varied].name : NULL);
    add_mean(series[trial->varied], rank, stats->mean, stats);
    mark_trial(chart, comparison, i, chosen, rank, stats->mean);
    if (i == comparison->present && !is_search)
      tf_chart_add_mark(chart, rank, NAN,
                        metric == comparison->criterion ? _("Starting rank") : NULL);

    /* The axis stands still while the points arrive. */
    chart->x.from = fmin(chart->x.from, rank);
    chart->x.to = fmax(chart->x.to, rank);
  }
  chart->x.scale = chart->x.to >= LOG_SCALE_SPAN * chart->x.from ? TF_SCALE_LOG : TF_SCALE_WHOLE;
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

/* Adds a horizontal bar or a point for a trial. */
static void
add_row(TfChart *chart, TfSeries *series, const char *name, const TfComparison *comparison,
        guint trial, guint chosen)
{
  const TfRepeatStats *stats = get_metric(comparison, trial, comparison->criterion);
  guint position = tf_axis_add_category(&chart->y, name);
  add_mean(series, stats->mean, position, stats);
  mark_trial(chart, comparison, trial, chosen, stats->mean, position);
}

TfChart *
tf_init_quality_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  TfChart *chart = make_chart(metric, _("Held-out quality"), get_title(metric), NULL);
  for (guint i = 0; i < comparison->trials->len; i++)
    add_row(chart, tf_chart_add_series(chart, TF_SERIES_POINTS, NULL),
            tf_comparison_get_trial(comparison, i)->label, comparison, i, chosen);
  return chart;
}

/* Sources */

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
  TfSeries *bars = tf_chart_add_series(chart, TF_SERIES_BARS, NULL);
  bars->style = added ? 0 : 1;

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
