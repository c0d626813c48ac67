#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/stacking/feature-context-private.h"

/* Pairs that were unknown to the signals, with the truth about them. */
typedef struct {
  guint n_features;
  /* Of float: for each pair its signals, then its hidden value, then how many it stands for. */
  GArray *hits;
  GArray *misses;
} TfSamples;

typedef enum {
  TF_SAMPLE_VALUE,
  TF_SAMPLE_WEIGHT,
  TF_N_SAMPLE_EXTRAS,
} TfSampleExtra;

void tf_samples_init(TfSamples *samples, guint n_features);
void tf_samples_clear(TfSamples *samples);

static inline guint
tf_samples_get_stride(const TfSamples *samples)
{
  return samples->n_features + TF_N_SAMPLE_EXTRAS;
}

/* Adds every hidden pair of the listed `rows`, and about `misses` of their other unknown pairs.
 * Those with more evidence are likelier to be drawn, since they are the ones to tell from hits. */
gboolean tf_samples_collect(TfSamples *samples, const TfFeatureContext *context,
                            const TfSparse *hidden, const GArray *rows, guint misses, guint64 seed,
                            const TfProgress *progress, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfSamples, tf_samples_clear)
