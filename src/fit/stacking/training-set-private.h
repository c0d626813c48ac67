/* Builds the stacker's out-of-fold training set. The features of a fold's pairs come from rules,
 * neighbours and members that never saw that fold. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/stacking/training-samples-private.h"

/* What a training set is built from. All of it is borrowed. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  const TfFolds *folds;
  const TfMember *members;
  guint n_members;
  const GArray *fixed; /* from tf_feature_set_list_fixed() */
} TfTrainingInputs;

/* Returns the number of folds that hold about 12,000 pairs, so a large target needs only one. */
guint tf_training_set_count_folds(const TfScaledProblem *scaled_problem);

/* Adds samples to `annotated`, from hidden pairs of annotated objects, and to `unannotated`, from
 * objects that were hidden whole. Both must be initialized. Each fold costs a tf_feature_set_new(),
 * new predictors for its members, and the features of the sampled rows. Returns FALSE if `progress`
 * is cancelled. */
gboolean tf_training_set_build(const TfTrainingInputs *inputs, TfSamples *annotated,
                               TfSamples *unannotated, const TfProgress *progress, GError **error);
