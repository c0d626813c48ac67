#include "config.h"

#include "render/figures/value-charts.h"

#include "evaluate/value-text.h"
#include "render/chart/axis.h"
#include "render/figures/quality-captions.h"

#include <glib/gi18n.h>

TfChart *
tf_fit_chart_errors(const TfRun *run)
{
  const TfChoice *measure = &tf_value_measure_choices[TF_VALUE_RMSE];
  TfChart *chart = tf_chart_new(_(measure->title), _("Error (RMSE); lower is better"), NULL);
  TfSeries *model = tf_chart_add_series(chart, TF_SERIES_BARS, _("Model"));
  TfSeries *means = tf_chart_add_series(chart, TF_SERIES_BARS, _("Best of the means"));

  tf_chart_set_description(chart, _(measure->help));
  chart->x.from = 0;
  means->style = TF_STYLE_MUTED;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    const TfValueMetrics *metrics = &run->quality->values->by_kind[kind];

    if (metrics->hidden == 0)
      continue;

    g_autofree char *name = tf_fit_name_holdout_kind(run, kind);
    guint place = tf_axis_add_category(&chart->y, name);
    tf_series_add(model, metrics->measures[TF_ESTIMATOR_MODEL][TF_VALUE_RMSE], place);
    tf_series_add(
        means, metrics->measures[tf_value_metrics_find_best_means(metrics)][TF_VALUE_RMSE], place);
  }
  return chart;
}

TfChart *
tf_fit_chart_predicted_values(const TfRun *run, TfHoldoutKind kind)
{
  const TfValueMetrics *metrics = &run->quality->values->by_kind[kind];
  g_autofree char *name = tf_fit_name_holdout_kind(run, kind);
  g_autofree char *title = g_strjoin(" · ", _("Predicted against Measured"), name, NULL);
  TfChart *chart = tf_chart_new(title, _("Measured"), _("Predicted"));
  g_autofree char *sample =
      g_strdup_printf(_("Sample of %s hidden values"), tf_text_count(metrics->n_points).text);
  TfSeries *points = tf_chart_add_series(
      chart, TF_SERIES_SCATTER, metrics->n_points < metrics->hidden ? sample : _("Hidden values"));
  TfSeries *diagonal = tf_chart_add_series(chart, TF_SERIES_LINE, _("No error"));
  TfExtent range = TF_EXTENT_EMPTY;

  tf_chart_set_description(chart, _("Each point is a value that was hidden and then predicted. The "
                                    "nearer it lies to the diagonal, the smaller its error."));
  diagonal->style = TF_STYLE_MUTED;
  for (guint p = 0; p < metrics->n_points; p++) {
    TfValuePoint point = metrics->points[p];

    tf_series_add(points, point.measured, point.predicted);
    tf_extent_include(&range, point.measured);
    tf_extent_include(&range, point.predicted);
  }
  if (metrics->n_points > 0) {
    tf_series_add(diagonal, range.low, range.low);
    tf_series_add(diagonal, range.high, range.high);
  }
  return chart;
}
