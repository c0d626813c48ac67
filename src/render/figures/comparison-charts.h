#pragma once

#include "render/chart/chart.h"
#include "tuning/comparison.h"

/* The charts of a comparison, finished or not. Each marks the suggested trial, and the one that the
 * user has `chosen`, which may be TF_NONE. Each tf_NAME_find_trial() tells which trial lies at a
 * point of such a chart, or TF_NONE. */

TfChart *tf_rank_chart_new(const TfComparison *comparison, TfMetric metric, guint chosen);
guint tf_rank_chart_find_trial(const TfComparison *comparison, TfMetric metric, double x, double y);

/* NULL until the trial has a consensus. */
TfChart *tf_consensus_chart_new(const TfComparison *comparison, guint trial);

/* The objective or the target's error, against seconds or iterations. */
TfChart *tf_init_curves_chart_new(const TfComparison *comparison, gboolean of_objective,
                                  gboolean by_seconds);

/* The position of a trial is its index. */
TfChart *tf_init_quality_chart_new(const TfComparison *comparison, guint chosen);

/* With each source added to the target, or with each left out of all. */
TfChart *tf_source_chart_new(const TfComparison *comparison, gboolean added, guint chosen);
guint tf_source_chart_find_trial(const TfComparison *comparison, gboolean added, double y);

TfChart *tf_share_chart_new(const TfComparison *comparison, guint chosen);
guint tf_share_chart_find_trial(const TfComparison *comparison, double x);
