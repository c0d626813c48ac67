/* Declares the steps that sweeps and grids of ranks share with the rank search. */

#pragma once

#include "tuning/trial-runner.h"

/* Appends a trial with a copy of `ranks`, which has one rank per type. `varied` and `second` are
 * the types that its label names; `second` is TF_NONE unless two types vary. */
void tf_ranks_add_trial(TfTrialRunner *runner, const guint *ranks, guint varied, guint second);

/* These three are the `configure`, `observe` and `apply` of a TfTrialStrategy for ranks. */
TfProblem *tf_ranks_configure(const TfTrialRunner *runner, const TfTrial *trial,
                              const TfProblem *training, guint repeat);
gboolean tf_ranks_observe(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
                          TfTrialResult *result, const TfProgress *progress, GError **error);
gboolean tf_ranks_apply(const TfComparison *comparison, const TfTrial *trial, TfStudy *study);
