/* Computes the recommended method's score by stacking. A small neural network combines the members'
 * estimates with the local evidence that a low rank smooths away. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/scorer.h"
#include "fit/stacking/weighing.h"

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

/* Returns a new stacker, or NULL if `progress` is cancelled. It borrows `scaled_problem`, the whole
 * `smoothed` target, `members`, whose predictors must be fitted, and `weighing`. The caller frees
 * it with tf_scorer_free().
 *
 * With `folds`, it first trains `weighing`, for which the rules are computed once more for each
 * training fold. Otherwise `weighing` is a stored one, and it fails if that has other features. */
TfScorer *tf_stacker_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                         const TfSparse *smoothed, const TfMember *members, guint n_members,
                         TfWeighing *weighing, const TfProgress *progress, GError **error);
