/* Draws the stacker's training samples, which are pairs with their feature values and their true
 * values. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/stacking/feature-context-private.h"

/* Samples of pairs that the features were built without. A hit is a hidden pair of the target, and
 * a miss is a pair that is neither known nor hidden. */
typedef struct {
  guint n_features;
  /* Both are arrays of float. Each sample takes `n_features` values, followed by those of
   * TfSampleExtra. */
  GArray *hits;
  GArray *misses;
  guint n_rows; /* that they were drawn from */
} TfSamples;

typedef enum {
  TF_SAMPLE_VALUE,  /* the hidden value, or 0 for a miss */
  TF_SAMPLE_WEIGHT, /* 1 / the chance that the pair was drawn */
  TF_N_SAMPLE_EXTRAS,
} TfSampleExtra;

void tf_samples_init(TfSamples *samples, guint n_features);
void tf_samples_clear(TfSamples *samples);

/* Returns the number of floats in one sample. */
static inline guint
tf_samples_get_stride(const TfSamples *samples)
{
  return samples->n_features + TF_N_SAMPLE_EXTRAS;
}

/* Adds every pair of the listed `rows` (of guint) that `split` hides as a hit, and about `misses`
 * of their other unknown pairs in judged columns as misses. Within a row, 30% of the draws are
 * uniform and the rest are proportional to a pair's summed evidence, since misses with much
 * evidence are the hardest to tell from hits. It computes the features of every pair in those rows.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_samples_collect(TfSamples *samples, const TfFeatureContext *context,
                            const TfTargetSplit *split, const GArray *rows, guint misses,
                            guint64 seed, const TfProgress *progress, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfSamples, tf_samples_clear)
