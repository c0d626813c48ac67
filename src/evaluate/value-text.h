/* Names the measures and the baselines of a target of measurements, and formats its figures. */

#pragma once

#include "base/text.h"
#include "evaluate/value-check.h"

/* These tables give each TfValueMeasure and each TfEstimator a key, a title and a sentence of help.
 */
extern const TfChoice tf_value_measure_choices[];
extern const TfChoice tf_estimator_choices[];

/* Formats a figure in any units for people, with at least three significant digits. NaN becomes a
 * dash. */
TfText tf_value_format(double value);

/* Returns the baseline with the least RMSE. */
TfEstimator tf_value_metrics_find_best_means(const TfValueMetrics *metrics);
