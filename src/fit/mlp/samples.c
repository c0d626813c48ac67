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
