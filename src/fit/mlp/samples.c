#include "fit/mlp/samples.h"

void
tf_samples_init(TfSamples *samples, guint n_features)
{
  *samples = (TfSamples){n_features, g_array_new(FALSE, FALSE, sizeof(float)),
                         g_array_new(FALSE, FALSE, sizeof(float)), 0};
}

void
tf_samples_clear(TfSamples *samples)
{
  g_clear_pointer(&samples->hits, g_array_unref);
  g_clear_pointer(&samples->misses, g_array_unref);
}

float *
tf_samples_add(TfSamples *samples, const TfDense *values, guint column, double value, double weight)
{
  GArray *list = value != 0 ? samples->hits : samples->misses;
  guint at = list->len;

  g_array_set_size(list, at + tf_samples_get_stride(samples));

  float *sample = &g_array_index(list, float, at);
  for (guint f = 0; f < samples->n_features; f++)
    sample[f] = values->singles[(gsize)f * values->columns + column];
  sample[samples->n_features + TF_SAMPLE_VALUE] = (float)value;
  sample[samples->n_features + TF_SAMPLE_WEIGHT] = (float)weight;
  memset(sample + samples->n_features + TF_SAMPLE_PAIR, 0, sizeof(TfSamplePair));
  return sample + samples->n_features;
}

/* It avoids realloc(), which copies under a lock of the heap for which the window may be waiting.
 */
static void
reserve(GArray **list, gsize more)
{
  g_autoptr(GArray) old = *list;

  *list = g_array_sized_new(FALSE, FALSE, sizeof(float), (guint)(old->len + more));
  g_array_append_vals(*list, old->data, old->len);
}

void
tf_samples_append(TfSamples *samples, const TfSamples *parts, gsize count)
{
  gsize hits = 0, misses = 0;

  for (gsize p = 0; p < count; p++) {
    hits += parts[p].hits->len;
    misses += parts[p].misses->len;
  }
  reserve(&samples->hits, hits);
  reserve(&samples->misses, misses);
  for (gsize p = 0; p < count; p++) {
    g_array_append_vals(samples->hits, parts[p].hits->data, parts[p].hits->len);
    g_array_append_vals(samples->misses, parts[p].misses->data, parts[p].misses->len);
    samples->n_rows += parts[p].n_rows;
  }
}

void
tf_samples_take(TfSamples *samples, TfSamples *part)
{
  g_array_append_vals(samples->hits, part->hits->data, part->hits->len);
  g_array_append_vals(samples->misses, part->misses->data, part->misses->len);
  samples->n_rows += part->n_rows;
  tf_samples_clear(part);
}
