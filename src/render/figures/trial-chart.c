#include "config.h"

#include "render/figures/trial-chart-private.h"

#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

const TfRepeatStats *
tf_trial_chart_get_metric(const TfComparison *comparison, guint trial, TfMetric metric)
{
  return &tf_comparison_get_trial(comparison, trial)->metrics[metric];
}

const char *
tf_trial_chart_get_title(const TfComparison *comparison, TfMetric metric)
{
  return _(tf_metric_get_choice(metric, comparison->problem->question)->title);
}

const char *
tf_trial_chart_name_baseline(const TfComparison *comparison)
{
  return _(tf_comparison_get_baseline_choice(comparison->problem->question)->title);
}

TfChart *
tf_trial_chart_new(const TfComparison *comparison, TfMetric metric, const char *title,
                   const char *x_title, const char *y_title)
{
  TfChart *chart = tf_chart_new(title, x_title, y_title);
  tf_chart_set_description(chart,
                           _(tf_metric_get_choice(metric, comparison->problem->question)->help));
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

static const char *
explain_factors(TfQuestion question)
{
  switch (question) {
  case TF_QUESTION_LIST:
    return _("How close to the top the hidden members came; higher is better. The whole method "
             "does not use the factors.");
  case TF_QUESTION_INTERACTIONS:
    return _("How close to the top the hidden links came; higher is better. The whole method adds "
             "direct evidence, which makes up for much of what poor factors miss.");
  case TF_QUESTION_MEASUREMENTS:
    return _("How closely the hidden measurements are followed; 1 is perfect. The whole method "
             "gives the predictions, and the factors summarize them.");
  default:
    return _("How close to the top the hidden associations came; higher is better. The whole "
             "method adds direct evidence, which makes up for much of what poor factors miss.");
  }
}

void
tf_trial_chart_explain_factors(TfChart *chart, const TfComparison *comparison)
{
  tf_chart_set_description(chart, explain_factors(comparison->problem->question));
}
