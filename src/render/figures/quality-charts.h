/* Builds the charts and captions of a run's quality, for the Fit page and the report. Any thread
 * may build them, and the caller owns each new chart. */

#pragma once

#include "base/text.h"
#include "render/chart/chart.h"
#include "runs/run.h"

/* These return charts of the model beside the baselines. They need a run that has its quality, and
 * have no data where there was too little to measure. The first shows what the verdict leads with:
 * how many of a term's ten best candidates proved true, or in a run of release 1 the average
 * precision. */
TfChart *tf_fit_chart_verdict(const TfRun *run);
TfChart *tf_fit_chart_precision_recall(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);
TfChart *tf_fit_chart_roc(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);

/* Returns, as a new string, what the metrics of one kind of row were measured on. */
char *tf_fit_explain_metrics(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);

/* Returns, as a new string, the objects that a kind of hold-out stands for, such as "Annotated
 * genes". */
char *tf_fit_name_holdout_kind(const TfRun *run, TfHoldoutKind kind);

/* Formats a measure of quality to two significant digits, as in the verdict. NaN becomes a dash. */
TfText tf_fit_format_measure(double value);
