/* Trains and applies the stacker's networks. */

#pragma once

#include "fit/mlp/samples.h"
#include "fit/stacking/features-private.h"
#include "fit/stacking/weighing.h"

/* Returns new networks, which allow for the study bias of `features`. */
TfWeighing tf_weighing_train(const TfFeatureSet *features, const TfSamples *annotated,
                             const TfSamples *unannotated);

/* Fills `out` with a score per column of `values`, which has a row for each feature that such an
 * object has. */
void tf_weighing_apply(const TfWeighing *weighing, const TfFeatureSet *features,
                       gboolean is_annotated, const TfDense *values, float *out);
