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

TfDense *
tf_profiles_orient(TfDense *profiles, guint side)
{
  return side == TF_ROWS ? tf_dense_ref(profiles) : tf_dense_transpose(profiles);
}
