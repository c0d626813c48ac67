#include "predict/centre.h"

static double
subtract_mean(guint row, guint column, double value, gpointer means)
{
  return value - ((const double *)means)[column];
}

TfSparse *
tf_measurements_centre(const TfSparse *measured)
{
  g_autofree guint *counts = g_new0(guint, measured->columns);
  g_autofree double *means = g_new0(double, measured->columns);

  /* A running mean is exact for a constant column, which then has no value above it. */
  for (gsize at = 0; at < tf_sparse_count(measured); at++) {
    guint column = measured->indices[at];

    means[column] += (measured->values[at] - means[column]) / ++counts[column];
  }
  return tf_sparse_map(measured, subtract_mean, means);
}
