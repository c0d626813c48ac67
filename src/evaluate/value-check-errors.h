/* Gathers the errors of a model and of the means on hidden measurements, fold by fold, and sums
 * them up. */

#pragma once

#include "evaluate/value-check.h"

typedef struct TfValueErrors TfValueErrors;

/* Returns a new, empty collection for one kind of hold-out of `problem`, which the caller frees
 * with tf_value_errors_free(). */
TfValueErrors *tf_value_errors_new(const TfProblem *problem, TfHoldoutKind kind);
void tf_value_errors_free(TfValueErrors *errors);

/* Works like tf_model_score_rows(). */
typedef void (*TfPredictRowsFunc)(const TfModel *model, const guint *rows, guint count, float *out);

/* Adds the cells that `holdout` hides, as `predict` gives them for a model of its problem. Returns
 * FALSE if `progress` is cancelled. */
gboolean tf_value_errors_add(TfValueErrors *errors, const TfHoldout *holdout, const TfModel *model,
                             TfPredictRowsFunc predict, const TfProgress *progress, GError **error);

/* Returns one measure of one estimator, or NaN if there is too little to measure. A correlation is
 * also NaN if the estimator predicts the same for all the cells that it would cover. */
double tf_value_errors_measure(const TfValueErrors *errors, TfEstimator estimator,
                               TfValueMeasure measure);

/* Returns all figures, whose arrays the caller owns. The margin of the lead is the reach of a 95%
 * interval, in which the cells of one object count as one observation. */
TfValueMetrics tf_value_errors_summarize(const TfValueErrors *errors);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfValueErrors, tf_value_errors_free)
