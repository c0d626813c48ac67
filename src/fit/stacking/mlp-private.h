#pragma once

#include "matrix/dense.h"

/* Turns a pair's signals x into a probability: the logistic function of l·x + Σ v_h max(0, w_h·x).
 * The hidden units let one signal count only where another allows it. */
typedef struct {
  TfDense *weights; /* a row w_h per hidden unit, then l */
  float *outputs;   /* v */
} TfMlp;

/* All weights zero. */
TfMlp *tf_mlp_new(guint n_features, guint n_hidden);
void tf_mlp_free(TfMlp *mlp);

static inline guint
tf_mlp_count_hidden(const TfMlp *mlp)
{
  return mlp->weights->rows - 1;
}

/* Fills `out` with a probability per column of `values`, which is signals by pairs. `activations`
 * has a row per row of the weights, and keeps their products with the signals. */
void tf_mlp_apply(const TfMlp *mlp, const TfDense *values, TfDense *activations, float *out);

/* The probability's mean slope in each signal, along the straight path between two pairs' signals.
 * Times the signals' changes, they add up to the probability's (Sundararajan et al., 2017). */
void tf_mlp_find_slopes(const TfMlp *mlp, const float *from, const float *to, double *slopes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfMlp, tf_mlp_free)
