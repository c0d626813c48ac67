/* Builds the stacker's out-of-fold training set. The features of a fold's pairs come from rules,
 * neighbours and members that never saw that fold. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/stacking/training-samples-private.h"

/* Adds samples to `annotated`, from hidden pairs of annotated objects, and to `unannotated`, from
 * objects that were hidden whole. Both must be initialized. Each of the folds' first `n_trained`
 * costs a tf_feature_set_new(), new predictors for its members, and the neighbours of its examples.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_training_set_build(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                               const TfMember *members, guint n_members, TfSamples *annotated,
                               TfSamples *unannotated, const TfProgress *progress, GError **error);
