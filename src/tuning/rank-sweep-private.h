#pragma once

#include "tuning/trial-runner.h"

/* What sweeps and grids of ranks share with the search. */

/* `second` is TF_NONE unless two types vary. */
void tf_ranks_add_trial(TfTrialRunner *runner, const guint *ranks, guint varied, guint second);
TfProblem *tf_ranks_configure(const TfTrialRunner *runner, const TfTrial *trial,
                              const TfProblem *training, guint repeat);
gboolean tf_ranks_observe(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
                          TfTrialResult *result, const TfProgress *progress, GError **error);
gboolean tf_ranks_apply(const TfComparison *comparison, const TfTrial *trial, TfStudy *study);

/* Of the trials from `first` on that keep up with the best, the smallest that also keeps up with
 * those in explained variance. TF_NONE if none can be judged. */
guint tf_ranks_find_simplest(const TfComparison *state, guint first);

/* Whether, of the trials from `first` on, one clearly predicts worse or is clearly too small. */
gboolean tf_ranks_matter(const TfComparison *state, guint first);

void tf_ranks_compare_with_present(const TfComparison *state, GString *text);
