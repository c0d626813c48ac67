/* Regresses all terms at once on all side sources. Where neighbours and rules go by an object's few
 * strongest matches, this sums many weak ones, which is what later discoveries follow. */

#pragma once

#include "fit/ensemble/member.h"

/* The model predicts the terms along at most so many directions. */
#define TF_LINEAR_MODEL_RANK 256

/* A ridge regression of the known pairs, centred by term, on the side sources' scaled rows. */
typedef struct TfLinearModel TfLinearModel;

/* Returns a new model, which borrows `scaled_problem`, or NULL if `progress` is cancelled. With
 * more terms than TF_LINEAR_MODEL_RANK, only the leading singular directions of the standardized
 * terms are regressed, so the cost is that of tf_conjugate_gradients_regress() on so many
 * columns. */
TfLinearModel *tf_linear_model_new(const TfScaledProblem *scaled_problem, const TfSparse *known,
                                   const TfProgress *progress, GError **error);
void tf_linear_model_free(TfLinearModel *model);

/* Returns a new matrix of how far the side source `side_source`, or all of them if that is TF_NONE,
 * raises each pair of `block` above its term's mean. A pair costs O(rank). */
TfDense *tf_linear_model_predict(const TfLinearModel *model, TfSparse *const *side_matrices,
                                 guint side_source, TfBlock block);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLinearModel, tf_linear_model_free)
