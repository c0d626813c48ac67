#include "config.h"

#include "app/pages/compare/runs/run-charts.h"

#include <glib/gi18n.h>

#define ERROR_STEPS 20

TfChart *
tf_runs_chart_convergence(TfRun *const *runs, char *const *titles, guint count)
{
  TfChart *chart = tf_chart_new(_("Convergence"), _("Iteration"), _("Error of the target"));

  tf_chart_set_description(chart, _("Each line is one member of a run."));
  chart->x.scale = TF_SCALE_WHOLE;
  for (guint r = 0; r < count; r++) {
    const TfRunMetadata *metadata = runs[r]->metadata;
    TfSeries *errors = tf_chart_add_series(chart, TF_SERIES_LINE, titles[r]);

    for (guint i = 0; i < metadata->steps->len; i++) {
      const TfStep *step = &g_array_index(metadata->steps, TfStep, i);

      tf_series_add_to_curve(errors, step->member, step->iteration, step->errors[metadata->target]);
    }
  }
  return chart;
}

TfChart *
tf_runs_chart_precision(TfRun *const *runs, char *const *titles, guint count)
{
  TfChart *chart = tf_chart_new(_("Precision–Recall"), _("Recall"), _("Precision"));

  tf_chart_set_description(chart, _("On hidden pairs; a higher curve is better."));
  chart->x.scale = chart->y.scale = TF_SCALE_PERCENT;
  chart->x.from = chart->y.from = 0;
  chart->x.to = chart->y.to = 1;
  for (guint r = 0; r < count; r++) {
    if (!runs[r]->quality || runs[r]->quality->values)
      continue;

    TfSeries *curve = tf_chart_add_series(chart, TF_SERIES_LINE, titles[r]);
    curve->style = r;
    for (guint p = 0; p < TF_CURVE_POINTS; p++)
      tf_series_add(curve, (double)p / (TF_CURVE_POINTS - 1),
                    runs[r]->quality->holdout_metrics[TF_HOLDOUT_PAIRS].model.precision[p]);
  }
  return chart;
}

static double
find_share_within(const TfValueMetrics *metrics, double limit)
{
  double within = 0;

  for (guint p = 0; p < metrics->n_points; p++)
    within += fabsf(metrics->points[p].predicted - metrics->points[p].measured) <= limit;
  return within / metrics->n_points;
}

TfChart *
tf_runs_chart_errors(TfRun *const *runs, char *const *titles, guint count)
{
  TfChart *chart = tf_chart_new(_("Size of the Errors"), _("Error"), _("Values within that error"));

  tf_chart_set_description(chart, _("On hidden measurements; a higher curve is better."));
  chart->y.scale = TF_SCALE_PERCENT;
  chart->x.from = chart->y.from = 0;
  chart->y.to = 1;
  for (guint r = 0; r < count; r++) {
    const TfValueCheck *values = runs[r]->quality ? runs[r]->quality->values : NULL;
    const TfValueMetrics *metrics = values ? &values->by_kind[TF_HOLDOUT_PAIRS] : NULL;

    if (!metrics || metrics->n_points == 0 || isnan(metrics->margin))
      continue;

    TfSeries *curve = tf_chart_add_series(chart, TF_SERIES_LINE, titles[r]);
    curve->style = r;
    for (guint step = 0; step <= ERROR_STEPS; step++) {
      double limit = 2 * metrics->margin * step / ERROR_STEPS;

      tf_series_add(curve, limit, find_share_within(metrics, limit));
    }
  }
  return chart;
}
