/* Builds the charts of the check of measurements, for the Fit page and the report. They need a run
 * whose quality has `values`, and the caller owns each new chart. */

#pragma once

#include "render/chart/chart.h"
#include "runs/run.h"

/* Returns bars of the model's error beside that of the best of the means, for each kind of hold-out
 * that was checked. */
TfChart *tf_fit_chart_errors(const TfRun *run);

/* Returns a chart of the predicted against the measured values, with the diagonal. */
TfChart *tf_fit_chart_predicted_values(const TfRun *run, TfHoldoutKind kind);
