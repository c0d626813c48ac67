/* Words the captions of a run's quality, for the Fit page and the report. The run must have its
 * quality. */

#pragma once

#include "base/text.h"
#include "runs/run.h"

/* Returns, as a new string, what the metrics of one kind of hold-out were measured on. */
char *tf_fit_explain_metrics(const TfRun *run, TfRateBasis basis, TfHoldoutKind kind);

/* Returns, as a new string, the objects that a kind of hold-out stands for, such as "Annotated
 * genes". */
char *tf_fit_name_holdout_kind(const TfRun *run, TfHoldoutKind kind);

/* Formats a figure of `quality` with as many digits as the verdict gives. NaN becomes a dash. */
TfText tf_fit_format_measure(const TfQuality *quality, double value);
