#pragma once

#include "base/text.h"
#include "render/chart/chart.h"
#include "runs/run.h"

/* The charts of the Fit page, apart from its widgets: any thread may build them. */

/* `steps` holds TfStep, of a finished fit or of one under way; `names` are those of the relations
 * that their errors belong to, and `target` is an index among them. */
TfChart *tf_fit_chart_convergence(const GArray *steps, const char *const *names, guint target);
TfChart *tf_fit_chart_errors(const GArray *steps, const char *const *names, guint target);

/* The rest show the model beside term frequency. They need a run that has its quality, and have no
 * data where there was too little to measure. */
TfChart *tf_fit_chart_average_precision(const TfRun *run);
TfChart *tf_fit_chart_precision_recall(const TfRun *run, TfHoldoutKind holdout_kind);
TfChart *tf_fit_chart_roc(const TfRun *run, TfHoldoutKind holdout_kind);

/* Whom that way of hiding speaks for, such as "Annotated genes". */
char *tf_fit_name_holdout_kind(const TfRun *run, TfHoldoutKind holdout_kind);

/* An overall measure, to two digits as in the verdict; a dash for NaN. */
TfText tf_fit_format_measure(double value);
