/* Regresses all terms at once on all side sources. Where neighbours and rules go by an object's few
 * strongest matches, this sums many weak ones, which is what later discoveries follow. */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/scaled-problem.h"
#include "matrix/dense.h"

/* The model predicts the terms along at most so many directions. */
#define TF_LINEAR_MODEL_RANK 256

/* A ridge regression of the known pairs, centred by term, on the side sources' scaled rows. */
typedef struct TfLinearModel TfLinearModel;

/* Returns a new model, which borrows `scaled_problem`, or NULL if `progress` is cancelled. With
 * more terms than TF_LINEAR_MODEL_RANK, only the leading singular directions of the standardized
 * terms are regressed, so the cost is that of tf_conjugate_gradients_regress() on so many
 * columns. */
TfLinearModel *tf_linear_model_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                                   const TfProgress *progress, GError **error);
void tf_linear_model_free(TfLinearModel *model);

/* Returns a new matrix with the estimates of all terms for `count` `rows` of `objects`. These are
 * the objects that the model learnt from, or new ones with no known pair. An object's own pairs are
 * taken out of its estimates. A pair costs O(TF_LINEAR_MODEL_RANK). */
TfDense *tf_linear_model_predict(const TfLinearModel *model, TfObjects objects, const guint *rows,
                                 guint count);

/* Returns a new matrix with a row per source of the problem and a column per term. It holds how far
 * each source raises the estimates of `row` above the terms' means. */
TfDense *tf_linear_model_split_row(const TfLinearModel *model, guint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLinearModel, tf_linear_model_free)
