/* Builds the charts of a comparison of ranks, under the same terms as comparison-charts.h. */

#pragma once

#include "render/chart/chart.h"
#include "tuning/comparison.h"

/* Returns a chart of `metric` against the rank, or a heat map of it for a grid of two ranks.
 * Curves of TF_METRIC_PRECISION come with those of the factors alone and of term frequency. A grid
 * needs a second chart for the factors, of TF_METRIC_FACTOR_PRECISION. */
TfChart *tf_rank_chart_new(const TfComparison *comparison, TfMetric metric, guint chosen);

/* Returns whether the comparison needs that second chart. */
gboolean tf_rank_chart_shows_factors_apart(const TfComparison *comparison);

/* Returns the trial at a point or cell of that chart, or TF_NONE if no finished trial has rank `x`.
 * For a grid, (x, y) must be a cell. */
guint tf_rank_chart_find_trial(const TfComparison *comparison, TfMetric metric, double x, double y);

/* Returns a heat map of a trial's consensus matrix, or NULL if `trial` is TF_NONE or has none
 * yet. */
TfChart *tf_consensus_chart_new(const TfComparison *comparison, guint trial);
