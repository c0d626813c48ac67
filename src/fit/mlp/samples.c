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

void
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
}

void
tf_samples_take(TfSamples *samples, TfSamples *part)
{
  g_array_append_vals(samples->hits, part->hits->data, part->hits->len);
  g_array_append_vals(samples->misses, part->misses->data, part->misses->len);
  samples->n_rows += part->n_rows;
  tf_samples_clear(part);
}
