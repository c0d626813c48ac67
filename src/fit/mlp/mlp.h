/* Evaluates the stacker's neural network, a multilayer perceptron (MLP) with one hidden layer, and
 * its gradients. */

#pragma once

#include "matrix/dense.h"

/* The network turns a pair's features x into the probability σ(l·x + Σ_h v_h max(0, w_h·x)), where
 * σ is the logistic function. The hidden units let one feature count only where another allows
 * it. */
typedef struct {
  TfDense *weights; /* a row w_h per hidden unit, then l */
  float *outputs;   /* v */
} TfMlp;

/* Returns a new network whose weights are all zero, which the caller frees with tf_mlp_free(). */
TfMlp *tf_mlp_new(guint n_features, guint n_hidden);
void tf_mlp_free(TfMlp *mlp);

static inline guint
tf_mlp_count_hidden(const TfMlp *mlp)
{
  return mlp->weights->rows - 1;
}

/* Fills `out` with a probability per column of `values`, which has a row per feature and a column
 * per pair. A pair costs O(features · hidden units). */
void tf_mlp_apply(const TfMlp *mlp, const TfDense *values, float *out);

/* Finds the cross-entropy's derivatives for the pairs in `values`, whose true values are `truths`
 * and whose losses count with `weights`. They go to `gradient`, which is shaped like `mlp`.
 * `activations` is scratch space in the shape of weights · values, and so is `errors`, with a float
 * per pair. */
void tf_mlp_find_gradient(const TfMlp *mlp, const TfDense *values, const float *truths,
                          const float *weights, TfDense *activations, float *errors,
                          TfMlp *gradient);

/* Fills `slopes` with the probability's mean derivative in each feature, along the straight path
 * between the feature vectors `from` and `to`. These are integrated gradients (Sundararajan et al.,
 * 2017): Σ_i slopes_i (to_i − from_i) ≈ p(to) − p(from). It evaluates the network at 256 points of
 * the path. */
void tf_mlp_find_slopes(const TfMlp *mlp, const float *from, const float *to, double *slopes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfMlp, tf_mlp_free)
