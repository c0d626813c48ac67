/* Draws the stacker's training samples, which are pairs with their feature values and their true
 * values. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/mlp/samples.h"
#include "fit/stacking/feature-context-private.h"

/* Adds every pair of the listed `rows` (of guint) that `split` hides as a hit, and for each about
 * 16 of their other unknown pairs in judged columns as misses. Within a row, 30% of the draws are
 * uniform and the rest are proportional to tf_feature_context_screen() with `smoothed`, since
 * misses with much evidence are the hardest to tell from hits. The rows must all have the features
 * of `samples`. The estimate and the lift stay 0, so the samples do not depend on the members.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_samples_collect(TfSamples *samples, const TfFeatureContext *context,
                            const TfTargetSplit *split, const TfSparse *smoothed,
                            const GArray *rows, guint64 seed, const TfProgress *progress,
                            GError **error);

/* Returns the pair of the sample at `index`. */
TfSamplePair tf_samples_get_pair(const TfSamples *samples, gsize index);

/* Sets the estimate and the lift of all samples from the predictors of `members`. */
void tf_samples_set_estimates(TfSamples *samples, const TfFeatureContext *context,
                              const TfMember *members, guint n_members);
