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

/* Returns the trial with the smallest ranks that is as good as the best, among the measured trials
 * from index `first` on, or TF_NONE if there is no such trial. It keeps the trials whose score is
 * close to the highest, then those of them whose explained variance is close to the highest that is
 * left, and picks the smallest product of ranks.
 *
 * A trial is close if its mean paired difference is at most two standard errors, or at most
 * TF_LEAST_GAIN in precision or 0.01 in explained variance. */
guint tf_ranks_find_simplest(const TfComparison *state, guint first);

/* Returns whether the ranks make a difference among the trials from index `first` on: either the
 * best trial beats another, or a trial with smaller ranks than the simplest explains clearly less
 * variance. */
gboolean tf_ranks_matter(const TfComparison *state, guint first);

/* Appends to `text` a sentence that compares the suggested trial with the study's present ranks, if
 * those were measured. */
void tf_ranks_compare_with_present(const TfComparison *state, GString *text);
