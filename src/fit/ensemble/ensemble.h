/* Fits the members of an ensemble of factorizations, after Sec. 3.5 of Žitnik and Zupan (2015). */

#pragma once

#include "fit/ensemble/member.h"
#include "fit/ensemble/target-split.h"

/* Under the recommended method, member m is fitted without fold m % TF_ENSEMBLE_FOLDS. That makes
 * the members differ, and leaves unseen pairs on which to train the stacker. */
#define TF_ENSEMBLE_FOLDS 5

/* Returns a new split of the target that hides `fold` of the annotated rows and `fold` of the other
 * rows' pairs. The split depends only on the target and the plan's seed. The caller frees it with
 * tf_target_split_free(). */
TfTargetSplit *tf_ensemble_hold_out(const TfScaledProblem *scaled_problem, guint fold);

/* Returns the seed of `member`, which is derived from the plan's seed. */
guint64 tf_ensemble_get_seed(const TfScaledProblem *scaled_problem, guint member);

/* Fills the `factors` and `steps` of `members`, an initialized array of as many members as the plan
 * asks for. Each member costs one tf_factorize(), and they run in parallel. They differ in their
 * starting factors and, but for the first, by up to a tenth in their ranks. `on_step` may be NULL.
 * Returns FALSE if a factorization fails or is cancelled. */
gboolean tf_ensemble_fit(const TfScaledProblem *scaled_problem, TfMember *members,
                         TfStepFunc on_step, gpointer data, const TfProgress *progress,
                         GError **error);
