#pragma once

#include "fit/stacking/mlp.h"
#include "fit/stacking/training-samples.h"

/* The combiner that best tells the hits from the misses, by weighted cross-entropy with weight
 * decay: the mean of a few small ones, each trained by Adam (Kingma and Ba, 2015). The first signal
 * is the constant. With too few samples to learn from, it follows the signal `fallback` alone. */
TfCombiner *tf_training_run(const TfSamples *samples, guint fallback, guint64 seed);
