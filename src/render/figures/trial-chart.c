#include "config.h"

#include "render/figures/trial-chart-private.h"

#include <glib/gi18n.h>

const TfRepeatStats *
tf_trial_chart_get_metric(const TfComparison *comparison, guint trial, TfMetric metric)
{
  return &tf_comparison_get_trial(comparison, trial)->metrics[metric];
}

const char *
tf_trial_chart_get_title(TfMetric metric)
{
  return _(tf_metric_choices[metric].title);
}

TfChart *
tf_trial_chart_new(TfMetric metric, const char *title, const char *x_title, const char *y_title)
{
  TfChart *chart = tf_chart_new(title, x_title, y_title);
  tf_chart_set_description(chart, _(tf_metric_choices[metric].help));
  return chart;
}

void
tf_series_add_mean(TfSeries *series, double x, double y, const TfRepeatStats *stats)
{
  if (stats->count > 1)
    tf_series_add_spread(series, x, y, stats->mean - stats->spread, stats->mean + stats->spread);
  else if (stats->count > 0)
    tf_series_add(series, x, y);
}

void
tf_trial_chart_mark(TfChart *chart, const TfComparison *comparison, guint trial, guint chosen,
                    double x, double y)
{
  if (isnan(x) || isnan(y))
    return;
  if (trial == comparison->suggestion)
    tf_chart_add_mark(chart, x, y, _("Suggested"));
  else if (trial == chosen)
    tf_chart_add_mark(chart, x, y, NULL);
}

gboolean
tf_trial_chart_shows_factors(const TfComparison *comparison, TfMetric metric)
{
  return metric == TF_METRIC_PRECISION && tf_comparison_has_factor_precision(comparison);
}

TfSeries *
tf_trial_chart_add_series(TfChart *chart, TfSeriesKind kind, const char *name, guint style)
{
  TfSeries *series = tf_chart_add_series(chart, kind, name);
  series->style = style;
  return series;
}

void
tf_trial_chart_explain_factors(TfChart *chart)
{
  tf_chart_set_description(
      chart, _("How close to the top the hidden associations came; higher is better. The whole "
               "method adds direct evidence, which makes up for much of what poor factors miss."));
}
