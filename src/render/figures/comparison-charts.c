#include "config.h"

#include "render/figures/comparison-charts.h"

#include "render/figures/trial-chart-private.h"
#include "tuning/method-rows.h"

#include <glib/gi18n.h>

#define POINT_OFFSET 0.17 /* of a row's height, between its middle and each of its two points */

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
      tf_series_add_mean(series, by_seconds ? step->seconds.mean : s + 1, error->mean, error);
    }
  }
  return chart;
}

TfChart *
tf_init_quality_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  TfChart *chart = tf_trial_chart_new(comparison, metric, _("Held-out quality"),
                                      tf_trial_chart_get_title(comparison, metric), NULL);
  gboolean with_factors = tf_trial_chart_shows_factors(comparison, metric);
  double offset = with_factors ? POINT_OFFSET : 0;
  TfSeries *whole = tf_trial_chart_add_series(
      chart, TF_SERIES_POINTS, with_factors ? _("Whole method") : NULL, TF_STYLE_WHOLE_METHOD);
  TfSeries *factors = with_factors ? tf_trial_chart_add_series(chart, TF_SERIES_POINTS,
                                                               _("Factors alone"), TF_STYLE_FACTORS)
                                   : NULL;

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfRepeatStats *stats = tf_trial_chart_get_metric(comparison, i, metric);
    tf_axis_add_category(&chart->y, tf_comparison_get_trial(comparison, i)->label);
    tf_series_add_mean(whole, stats->mean, i + offset, stats);
    if (with_factors) {
      stats = tf_trial_chart_get_metric(comparison, i, TF_METRIC_FACTOR_PRECISION);
      tf_series_add_mean(factors, stats->mean, i - offset, stats);
    }
    tf_trial_chart_mark(chart, comparison, i, chosen, stats->mean, i - offset);
  }
  if (with_factors)
    tf_trial_chart_explain_factors(chart, comparison);
  if (metric == TF_METRIC_PRECISION && comparison->baseline.count > 0)
    tf_chart_add_mark(chart, comparison->baseline.mean, NAN,
                      tf_trial_chart_name_baseline(comparison));
  chart->x.from = 0;
  return chart;
}

/* Methods */

TfChart *
tf_method_chart_new(const TfComparison *comparison, guint chosen)
{
  TfMetric metric = comparison->criterion;
  TfChart *chart = tf_trial_chart_new(comparison, metric, _("Held-out quality"),
                                      tf_trial_chart_get_title(comparison, metric), NULL);
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  for (guint i = 0; i < rows->len; i++) {
    const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);
    guint style = row->trial == TF_NONE             ? TF_STYLE_MUTED
                  : row->trial == TF_METHOD_CLASSIC ? TF_STYLE_CLASSIC
                  : row->stands_for_trial           ? TF_STYLE_WHOLE_METHOD
                                                    : TF_STYLE_FACTORS;
    tf_axis_add_category(&chart->y, _(row->choice->title));
    tf_series_add_mean(tf_trial_chart_add_series(chart, TF_SERIES_BARS, NULL, style),
                       row->score->mean, i, row->score);
    if (row->stands_for_trial)
      tf_trial_chart_mark(chart, comparison, row->trial, chosen, row->score->mean, i);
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
  const TfRepeatStats *stats = tf_trial_chart_get_metric(comparison, trial, comparison->criterion);
  guint position = tf_axis_add_category(&chart->y, name);
  tf_series_add_mean(series, stats->mean, position, stats);
  tf_trial_chart_mark(chart, comparison, trial, chosen, stats->mean, position);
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
                                tf_trial_chart_get_title(comparison, comparison->criterion), NULL);
  tf_chart_set_description(
      chart, added ? _("A source is of use if its bar passes that of the target alone.")
                   : _("A source is needed if its bar falls short of that of all sources."));
  TfSeries *bars = tf_trial_chart_add_series(chart, TF_SERIES_BARS, NULL, added ? 0 : 1);

  guint base = tf_source_chart_find_trial(comparison, added, 0);
  add_row(chart, bars, tf_comparison_get_trial(comparison, base)->label, comparison, base, chosen);
  for (guint i = 0; i < comparison->effects->len; i++) {
    guint source = g_array_index(comparison->effects, TfSourceEffect, i).source;
    g_autofree char *name =
        g_strconcat(added ? "+ " : "− ", comparison->problem->sources[source].name, NULL);
    add_row(chart, bars, name, comparison, tf_source_chart_find_trial(comparison, added, i + 1),
            chosen);
  }

  double reference = tf_trial_chart_get_metric(comparison, base, comparison->criterion)->mean;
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
  TfChart *chart = tf_trial_chart_new(comparison, metric, title, _("Share of its links kept"),
                                      tf_trial_chart_get_title(comparison, metric));
  TfSeries *series = tf_chart_add_series(chart, TF_SERIES_CONNECTED, NULL);
  chart->x.scale = TF_SCALE_PERCENT;
  chart->x.from = 0;
  chart->x.to = 1;
  chart->y.from = 0;

  for (guint i = 0; i < comparison->trials->len; i++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, i);
    tf_series_add_mean(series, trial->share, trial->metrics[metric].mean, &trial->metrics[metric]);
    tf_trial_chart_mark(chart, comparison, i, chosen, trial->share, trial->metrics[metric].mean);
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
