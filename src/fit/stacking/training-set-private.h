/* Builds the stacker's out-of-fold training set. The features of a fold's pairs come from rules,
 * neighbours and members that never saw that fold. */

#pragma once

#include "fit/stacking/training-samples-private.h"

/* What a training set is built from. All of it is borrowed. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  const TfMember *members;
  guint n_members;
  const GArray *fixed; /* from tf_feature_set_list_fixed() */
} TfTrainingInputs;

/* Adds samples to `annotated`, from hidden pairs of annotated objects, and to `unannotated`, from
 * objects that were hidden whole. Both must be initialized. It uses as many folds as hold about
 * 12,000 pairs, so a large target needs only one. Each fold costs a tf_feature_set_new(), new
 * predictors for its members, and the features of the sampled rows. Returns FALSE if `progress` is
 * cancelled. */
gboolean tf_training_set_build(const TfTrainingInputs *inputs, TfSamples *annotated,
                               TfSamples *unannotated, const TfProgress *progress, GError **error);
