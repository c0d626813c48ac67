/* The steps of fitting a model that cross-fitting shares. */

#pragma once

#include "fit/model.h"

/* Returns a new model with a plan and scaled sources, some of which it shares with `donor` unless
 * that is NULL. Its members are empty if `has_members` is set, and otherwise it has none. Returns
 * NULL if `progress` is cancelled. */
TfModel *tf_model_new_like(TfProblem *problem, const TfModel *donor, gboolean has_members,
                           const TfProgress *progress, GError **error);

/* Sets the model's `smoother` and `smoothed` from its `blend`. Returns FALSE if `progress` is
 * cancelled. */
gboolean tf_model_smooth_target(TfModel *model, const TfProgress *progress, GError **error);
