/* Fits one trial of a comparison on one hold-out, and measures it. */

#pragma once

#include "fit/cross-fit.h"
#include "tuning/trial-runner.h"

/* What the trials of one repeat have in common. All of it is borrowed. */
typedef struct {
  const TfTrialRunner *runner;
  const TfTrialStrategy *strategy;
  guint repeat;
  const TfHoldout *holdout;
  const TfModel *donor;        /* see tf_model_fit_scorer() */
  const TfCrossFit *cross_fit; /* or NULL if the trials share no more than that */
} TfRepeat;

/* Returns a new copy of `training` with the trial's setting, and the members and the seed of the
 * repeat. With no `trial`, it keeps the present setting. */
TfProblem *tf_repeat_configure(const TfRepeat *repeat, const TfTrial *trial,
                               const TfProblem *training);

/* Fills `result`, unless the hold-out is of no use. Returns FALSE if the fit fails or is cancelled.
 */
gboolean tf_trial_fit(const TfRepeat *repeat, const TfTrial *trial, TfTrialResult *result,
                      const TfProgress *progress, GError **error);
