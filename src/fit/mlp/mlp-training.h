/* Trains the stacker's neural network to tell hidden pairs from the other unknown pairs. */

#pragma once

#include "fit/mlp/mlp.h"
#include "fit/mlp/samples.h"

/* A network needs so many hits, and so many misses. */
#define TF_MLP_FEWEST_SAMPLES 30

/* One of the small networks that are averaged. */
typedef struct {
  const guint8 *is_used; /* per feature: whether this network sees it */
  double share;          /* of the average */
} TfMlpPart;

/* Returns a new network, which the caller frees with tf_mlp_free(). Its logit is the weighted mean
 * of the logits of `n_parts` networks of twelve hidden units. Each of those minimizes the weighted
 * cross-entropy, with weight decay, by Adam (Kingma and Ba, 2015). Each takes a step per hit, but
 * from 200 to 2,000 steps, on batches of 128 samples.
 *
 * Feature 0 must be the constant. With too few hits or misses, nothing is trained, and the
 * result is σ(6 x − 3) of the feature x at index `fallback`. */
TfMlp *tf_mlp_train(const TfSamples *samples, const TfMlpPart *parts, guint n_parts, guint fallback,
                    guint64 seed);
