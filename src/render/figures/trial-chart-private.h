/* Has the parts that all charts of a comparison's trials share. */

#pragma once

#include "render/chart/chart.h"
#include "tuning/comparison.h"

/* Each way of predicting has the same style in every chart. */
enum {
  TF_STYLE_WHOLE_METHOD,
  TF_STYLE_FACTORS,
  TF_STYLE_CLASSIC,
};

const TfRepeatStats *tf_trial_chart_get_metric(const TfComparison *comparison, guint trial,
                                               TfMetric metric);

/* Returns the metric's translated title. */
const char *tf_trial_chart_get_title(const TfComparison *comparison, TfMetric metric);

/* Returns the translated name of the baseline. */
const char *tf_trial_chart_name_baseline(const TfComparison *comparison);

/* Returns a new chart that is described by the metric's help. */
TfChart *tf_trial_chart_new(const TfComparison *comparison, TfMetric metric, const char *title,
                            const char *x_title, const char *y_title);

TfSeries *tf_trial_chart_add_series(TfChart *chart, TfSeriesKind kind, const char *name,
                                    guint style);

/* Adds the point with one standard deviation over the repeats, unless `stats` has no value yet. */
void tf_series_add_mean(TfSeries *series, double x, double y, const TfRepeatStats *stats);

/* Marks (x, y) if `trial` is the suggested or the chosen one. */
void tf_trial_chart_mark(TfChart *chart, const TfComparison *comparison, guint trial, guint chosen,
                         double x, double y);

/* Returns whether a chart of `metric` also shows the factors alone. */
gboolean tf_trial_chart_shows_factors(const TfComparison *comparison, TfMetric metric);

/* Gives such a chart a description that tells the factors from the whole method. */
void tf_trial_chart_explain_factors(TfChart *chart, const TfComparison *comparison);
