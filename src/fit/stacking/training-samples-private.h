/* Draws the stacker's training samples, which are pairs with their feature values and their true
 * values. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/mlp/samples.h"
#include "fit/stacking/feature-context-private.h"

/* Adds every pair of the listed `rows` (of guint) that `split` hides as a hit, and about `misses`
 * of their other unknown pairs in judged columns as misses. Within a row, 30% of the draws are
 * uniform and the rest are proportional to a pair's summed evidence, since misses with much
 * evidence are the hardest to tell from hits. It computes the features of every pair in those rows.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_samples_collect(TfSamples *samples, const TfFeatureContext *context,
                            const TfTargetSplit *split, const GArray *rows, guint misses,
                            guint64 seed, const TfProgress *progress, GError **error);
