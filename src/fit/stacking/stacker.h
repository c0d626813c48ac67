/* Computes the recommended method's score by stacking. A small neural network combines the members'
 * estimates with the local evidence that a low rank smooths away. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/scorer.h"

/* A stacker has one network for annotated objects and one for unannotated objects. Both are trained
 * on the pairs that the members were fitted without.
 *
 * An annotated object's score is the chance that the pair is true and was in a hidden fold,
 * corrected for the study bias (see fame-model.h). An unannotated object's chance is divided by
 * three, to put it on the same scale. A pair costs its features, plus O(features · hidden units).
 *
 * A score is attributed by integrated gradients: a feature's effect is its value times its slope
 * from tf_mlp_find_slopes(), and is divided among the sources that the feature was computed from.
 *
 * In this folder, a feature is one input of those networks (see features-private.h), a term is a
 * column of the target, and a descriptor is a column of a side source, such as one paper or one
 * protein domain. */

/* Returns the number of folds on which a stacker is trained. */
guint tf_stacker_count_folds(const TfScaledProblem *scaled_problem);

/* Trains and returns a new stacker, or NULL if `progress` is cancelled. It borrows `scaled_problem`
 * and `members`, whose predictors must be fitted. The caller frees it with tf_scorer_free(). The
 * rules and neighbours are computed once for the whole target, and once for each of up to
 * TF_ENSEMBLE_FOLDS training folds, of which `folds` must hold tf_stacker_count_folds(). */
TfScorer *tf_stacker_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                         const TfMember *members, guint n_members, const TfProgress *progress,
                         GError **error);
