/* Builds the charts of a run's quality, for the Fit page and the report. Any thread
 * may build them, and the caller owns each new chart. */

#pragma once

#include "render/chart/chart.h"
#include "runs/run.h"

/* These return charts of the model beside the baselines. They need a run that has its quality, and
 * have no data where there was too little to measure. The first shows what the verdict leads with:
 * how many of a term's ten best candidates proved true, the share of links among the first
 * candidates, the error of measurements, or in a run of release 1 the average precision. The curves
 * are not for measurements. */
TfChart *tf_fit_chart_verdict(const TfRun *run);
TfChart *tf_fit_chart_precision_recall(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);
TfChart *tf_fit_chart_roc(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);
