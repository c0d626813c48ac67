#include "fit/measurements/profiles.h"

TfDense *
tf_profiles_from_means(const TfMeanModel *means, guint rows, guint columns)
{
  TfDense *profiles = tf_dense_new(rows, columns, TF_SINGLE);

  for (guint row = 0; row < rows; row++)
    for (guint column = 0; column < columns; column++)
      tf_dense_set(profiles, row, column, tf_mean_model_predict(means, row, column));
  return profiles;
}

TfDense *
tf_profiles_overlay(const TfDense *estimates, const TfSparse *measured)
{
  TfDense *profiles = tf_dense_convert(estimates, TF_SINGLE);

  for (guint row = 0; row < measured->rows; row++)
    for (gsize e = measured->starts[row]; e < measured->starts[row + 1]; e++)
      tf_dense_set(profiles, row, measured->indices[e], measured->values[e]);
  return profiles;
}

float *
tf_profiles_centre(TfDense *profiles)
{
  guint width = profiles->columns;
  g_autofree double *sums = g_new0(double, width);
  float *means = g_new(float, width);

  for (gsize row = 0; row < profiles->rows; row++)
    for (guint c = 0; c < width; c++)
      sums[c] += profiles->singles[row * width + c];
  for (guint c = 0; c < width; c++)
    means[c] = (float)(sums[c] / profiles->rows);
  for (gsize row = 0; row < profiles->rows; row++)
    for (guint c = 0; c < width; c++)
      profiles->singles[row * width + c] -= means[c];
  return means;
}

void
tf_profiles_symmetrize(TfDense *profiles)
{
  float *cells = profiles->singles;
  gsize size = profiles->rows;

  for (gsize row = 0; row < size; row++)
    for (gsize c = 0; c < row; c++)
      cells[row * size + c] = cells[c * size + row] =
          (cells[row * size + c] + cells[c * size + row]) / 2;
}

TfSparse *
tf_profiles_to_sparse(const TfDense *profiles, double scale)
{
  TfSparse *sparse = tf_sparse_new(profiles->rows, profiles->columns, tf_dense_count(profiles));
  gsize at = 0;

  for (guint row = 0; row < profiles->rows; sparse->starts[++row] = at)
    for (guint c = 0; c < profiles->columns; c++) {
      sparse->indices[at] = c;
      sparse->values[at] = scale * tf_dense_get(profiles, row, c);
      at += sparse->values[at] != 0;
    }
  return sparse;
}

TfDense *
tf_profiles_orient(TfDense *profiles, guint side)
{
  return side == TF_ROWS ? tf_dense_ref(profiles) : tf_dense_transpose(profiles);
}
