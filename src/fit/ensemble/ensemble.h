/* Fits the members of an ensemble of factorizations, after Sec. 3.5 of Žitnik and Zupan (2015). */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/ensemble/member.h"

/* Returns the seed of `member`, which is derived from the plan's seed. */
guint64 tf_ensemble_get_seed(const TfScaledProblem *scaled_problem, guint member);

/* What an ensemble is fitted to. All of it is borrowed. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  const GPtrArray *operands; /* from tf_operands_new() */
  /* If there are any, member m fits the smoothed target (m % 5) % `n_smoothed` in place of the
   * target's operand. `splits` is NULL, or says what each was smoothed without. */
  guint n_smoothed;
  TfSparse *const *smoothed;
  TfTargetSplit *const *splits;
} TfEnsembleInputs;

/* Fills the `factors`, `fold_in` and `steps` of `members`, an initialized array of as many members
 * as the plan asks for. Each member costs one tf_factorize(), and they run in parallel. They differ
 * in their starting factors and, but for the first, by up to a tenth in their ranks. Member m is
 * fitted to the rows of tf_row_sample_choose() for m % TF_ENSEMBLE_FOLDS, if there are any.
 *
 * `on_step` may be NULL. Otherwise the steps include the start, and with `splits` their quality.
 * Returns FALSE if a factorization fails or is cancelled. */
gboolean tf_ensemble_fit(const TfEnsembleInputs *inputs, TfMember *members, TfStepFunc on_step,
                         gpointer data, const TfProgress *progress, GError **error);

/* Completes the factors of members that were fitted to a sample, once their predictors have all
 * rows. Those rows become the factor of their type. With `refits_sides`, the types that describe
 * them are then fitted to all rows; otherwise their factors are only good for the predictors.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_ensemble_complete(const TfEnsembleInputs *inputs, TfMember *members,
                              gboolean refits_sides, const TfProgress *progress, GError **error);
