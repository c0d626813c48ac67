/* Holds the samples that a neural network is trained on: pairs with their features' values and
 * their true values. */

#pragma once

#include "matrix/dense.h"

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
  TF_SAMPLE_PAIR,   /* this and the next hold a TfSamplePair, or zeros */
  TF_N_SAMPLE_EXTRAS = TF_SAMPLE_PAIR + 2,
} TfSampleExtra;

typedef struct {
  guint row;
  guint column;
} TfSamplePair;

void tf_samples_init(TfSamples *samples, guint n_features);
void tf_samples_clear(TfSamples *samples);

/* Adds the pair in one `column` of `values`, which has a row per feature. It is a hit unless
 * `value` is 0. Returns its extras, which are valid until the next sample is added. */
float *tf_samples_add(TfSamples *samples, const TfDense *values, guint column, double value,
                      double weight);

/* Appends copies of the samples of `count` `parts`. */
void tf_samples_append(TfSamples *samples, const TfSamples *parts, gsize count);

/* Appends the samples of a small `part`, and clears it. */
void tf_samples_take(TfSamples *samples, TfSamples *part);

/* Returns the number of floats in one sample. */
static inline guint
tf_samples_get_stride(const TfSamples *samples)
{
  return samples->n_features + TF_N_SAMPLE_EXTRAS;
}

static inline gsize
tf_samples_count(const TfSamples *samples)
{
  return (samples->hits->len + samples->misses->len) / tf_samples_get_stride(samples);
}

/* Returns the sample at `index`, where the hits come first. */
static inline float *
tf_samples_get(const TfSamples *samples, gsize index)
{
  gsize at = index * tf_samples_get_stride(samples);

  return at < samples->hits->len ? &g_array_index(samples->hits, float, at)
                                 : &g_array_index(samples->misses, float, at - samples->hits->len);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfSamples, tf_samples_clear)
