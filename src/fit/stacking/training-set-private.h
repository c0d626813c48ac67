#pragma once

#include "fit/stacking/training-samples-private.h"

/* What the blend learns from: each fold of the ensemble is predicted without that fold, by signals
 * and by members that never saw it. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  const TfMember *members;
  guint n_members;
  const GArray *fixed; /* from tf_feature_set_list_fixed() */
} TfTrainingInputs;

/* Fills the samples of annotated objects, from hidden pairs, and those of unannotated objects, from
 * hidden objects. A large target needs only some of its folds. */
gboolean tf_training_set_build(const TfTrainingInputs *inputs, TfSamples *annotated,
                               TfSamples *unannotated, const TfProgress *progress, GError **error);
