/* Computes the recommended method's score by stacking. A small neural network combines the members'
 * estimates with the local evidence that a low rank smooths away. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/ensemble/member.h"

/* A stacker has one network for annotated objects and one for unannotated objects. Both are trained
 * on the pairs that the members were fitted without.
 *
 * In this folder, a feature is one input of those networks (see features-private.h), a term is a
 * column of the target, and a descriptor is a column of a side source, such as one paper or one
 * protein domain. */
typedef struct TfStacker TfStacker;

/* Returns the number of folds on which a stacker is trained. */
guint tf_stacker_count_folds(const TfScaledProblem *scaled_problem);

/* Trains and returns a new stacker, or NULL if `progress` is cancelled. It borrows `scaled_problem`
 * and `members`, whose predictors must be fitted. The caller frees it with tf_stacker_free(). The
 * rules and neighbours are computed once for the whole target, and once for each of up to
 * TF_ENSEMBLE_FOLDS training folds, of which `folds` must hold tf_stacker_count_folds(). */
TfStacker *tf_stacker_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                          const TfMember *members, guint n_members, const TfProgress *progress,
                          GError **error);
void tf_stacker_free(TfStacker *stacker);

/* Fills `out` with the block's scores, row by row. An annotated object's score is the chance that
 * the pair is true and was in a hidden fold, corrected for the study bias (see fame-model.h). An
 * unannotated object's chance is divided by three, to put it on the same scale. A pair costs its
 * features, plus O(features · hidden units). */
void tf_stacker_score(const TfStacker *stacker, TfBlock block, float *out);

/* Fills `out`, row by row, with all scores of `objects` that the fit did not see. `objects.known`
 * must be a matrix with no pair, and `members` must hold predictors for these objects. */
void tf_stacker_score_new(const TfStacker *stacker, const TfMember *members, TfObjects objects,
                          float *out);

/* Adds to `by_source` how much each source raises a pair's score above the score with no evidence.
 * It uses integrated gradients: a feature's effect is its value times its slope from
 * tf_mlp_find_slopes(), and is divided among the sources that the feature was computed from. The
 * members' estimate is left to the caller, and the function returns its slope. */
double tf_stacker_attribute(const TfStacker *stacker, guint row, guint column, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStacker, tf_stacker_free)
