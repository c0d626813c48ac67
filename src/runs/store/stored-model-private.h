/* Converts a model to and from the GVariant that the run store keeps. It holds the members' factors
 * and steps, and what the scorer learnt on the folds. */

#pragma once

#include "fit/model.h"

/* Returns a floating GVariant, which shares the model's matrices instead of copying them. */
GVariant *tf_model_serialize(const TfModel *model);

/* Returns a new model of `problem`, which the caller releases with tf_model_unref(). It derives all
 * that is not stored again, which needs no fold. Fails with TF_ERROR_FORMAT if
 * `stored` is damaged or its shapes do not match `problem`. */
TfModel *tf_model_restore(TfProblem *problem, GVariant *stored, const TfProgress *progress,
                          GError **error);

/* Does the same but derives nothing, so the model cannot score; see tf_model_can_score(). */
TfModel *tf_model_restore_factors(TfProblem *problem, GVariant *stored, GError **error);
