/* Fits the members of an ensemble of factorizations, after Sec. 3.5 of Žitnik and Zupan (2015). */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/ensemble/member.h"

/* Returns the seed of `member`, which is derived from the plan's seed. */
guint64 tf_ensemble_get_seed(const TfScaledProblem *scaled_problem, guint member);

/* Fills the `factors` and `steps` of `members`, an initialized array of as many members as the plan
 * asks for. Each member costs one tf_factorize(), and they run in parallel. They differ in their
 * starting factors and, but for the first, by up to a tenth in their ranks. Under the recommended
 * method a member fits the smoothed target of its fold in `folds`, which is otherwise NULL.
 * `filled` is NULL, or stands for a target of measurements, which has no folds.
 * `on_step` may be NULL. Otherwise the steps include the start, and under the recommended method
 * their quality. Returns FALSE if a factorization fails or is cancelled. */
gboolean tf_ensemble_fit(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                         TfSparse *filled, TfMember *members, TfStepFunc on_step, gpointer data,
                         const TfProgress *progress, GError **error);
