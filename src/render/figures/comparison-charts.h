/* Builds the charts of a comparison of initializations, methods or sources, finished or not, and
 * finds the trial at a point of such a chart. The caller owns each new chart. A chart that is given
 * `chosen`, the user's trial or TF_NONE, marks that trial and the suggested one. */

#pragma once

#include "render/chart/chart.h"
#include "tuning/comparison.h"

/* Returns a chart of each initialization's objective or target error, against seconds or
 * iterations. */
TfChart *tf_init_curves_chart_new(const TfComparison *comparison, gboolean of_objective,
                                  gboolean by_seconds);

/* Returns a chart of each initialization's held-out quality, with that of its factors alone and
 * of term frequency. The y of a trial's points rounds to its index. */
TfChart *tf_init_quality_chart_new(const TfComparison *comparison, guint chosen);

/* Returns a bar chart of the rows of tf_method_rows_list(). */
TfChart *tf_method_chart_new(const TfComparison *comparison, guint chosen);

/* Returns the trial of the bar at `y`, which must be a bar of that chart, or TF_NONE for term
 * frequency. */
guint tf_method_chart_find_trial(const TfComparison *comparison, double y);

/* Returns a bar chart of the quality with each source `added` to the target alone, or else with
 * each left out of all sources. */
TfChart *tf_source_chart_new(const TfComparison *comparison, gboolean added, guint chosen);

/* Returns the trial of the bar at `y`, which must be a bar of that chart. */
guint tf_source_chart_find_trial(const TfComparison *comparison, gboolean added, double y);

/* Returns a chart of the quality against the share of a constraint's links that is kept. */
TfChart *tf_share_chart_new(const TfComparison *comparison, guint chosen);

/* Returns the trial that keeps the share `x`, or TF_NONE. */
guint tf_share_chart_find_trial(const TfComparison *comparison, double x);
