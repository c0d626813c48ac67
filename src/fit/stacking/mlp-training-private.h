#pragma once

#include "fit/stacking/mlp-private.h"
#include "fit/stacking/training-samples-private.h"

/* The combiner that best tells the hits from the misses, by weighted cross-entropy with weight
 * decay: the mean of a few small ones, each trained by Adam (Kingma and Ba, 2015). The first signal
 * is the constant. With too few samples to learn from, it follows the signal `fallback` alone. */
TfMlp *tf_mlp_train(const TfSamples *samples, guint fallback, guint64 seed);
