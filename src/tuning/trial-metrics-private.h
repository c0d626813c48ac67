/* Measures one fit of a trial on the pairs that its hold-out hid. */

#pragma once

#include "tuning/trial-runner.h"

/* Fills the precisions, the RSS, the explained variance and the baseline of `result`, but the
 * factors' precisions only `with_factors`, and the RSS and the explained variance only if the model
 * has members. Returns FALSE if `progress` is cancelled. */
gboolean tf_trial_result_measure(TfTrialResult *result, const TfModel *model,
                                 const TfHoldout *holdout, gboolean with_factors,
                                 const TfProgress *progress, GError **error);

/* Does the same with a `precision` that has been measured already. */
void tf_trial_result_set(TfTrialResult *result, const TfHoldoutPrecision *precision,
                         const TfModel *model, const TfHoldout *holdout);
