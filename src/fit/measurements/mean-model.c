#include "fit/measurements/mean-model.h"

#include <math.h>

#define ROUNDS 8

/* With a single cell for each object, an offset cannot be told from noise, and is halved. */
#define FALLBACK_PENALTY 1

/* Fits the offsets of one side to what those of the other side leave. */
static void
fit_offsets(TfMeanModel *means, const TfSparse *measured, guint side)
{
  guint count = side == TF_ROWS ? measured->rows : measured->columns;
  double *offsets = means->offsets[side];
  g_autofree guint *cells = g_new0(guint, count + 1);
  double squares = 0, between = 0, objects = 0, total = (double)tf_sparse_count(measured);

  memset(offsets, 0, count * sizeof *offsets);
  for (guint row = 0; row < measured->rows; row++)
    for (gsize e = measured->starts[row]; e < measured->starts[row + 1]; e++) {
      guint at[TF_N_SIDES] = {row, measured->indices[e]};
      double left = measured->values[e] - means->overall - means->offsets[!side][at[!side]];

      offsets[at[side]] += left;
      cells[at[side]]++;
      squares += left * left;
    }
  for (guint i = 0; i < count; i++) {
    between += cells[i] ? offsets[i] * offsets[i] / cells[i] : 0;
    objects += cells[i] > 0;
  }

  double penalty = FALLBACK_PENALTY;
  if (total > objects) {
    double noise = fmax(squares - between, 0) / (total - objects);
    double spread = (between - objects * noise) / total;

    penalty = spread > 0 ? noise / spread : INFINITY;
  }
  for (guint i = 0; i < count; i++)
    offsets[i] = cells[i] ? offsets[i] / (cells[i] + penalty) : 0;
}

TfMeanModel *
tf_mean_model_new(const TfSparse *measured, gboolean is_symmetric)
{
  TfMeanModel *means = g_new(TfMeanModel, 1);
  gsize count = tf_sparse_count(measured);

  *means =
      (TfMeanModel){0, {g_new0(double, measured->rows + 1), g_new0(double, measured->columns + 1)}};
  for (gsize e = 0; e < count; e++)
    means->overall += (measured->values[e] - means->overall) / (double)(e + 1);
  for (guint round = 0; round < ROUNDS; round++) {
    fit_offsets(means, measured, TF_COLUMNS);
    fit_offsets(means, measured, TF_ROWS);
  }
  for (guint i = 0; is_symmetric && i < measured->rows; i++)
    means->offsets[TF_ROWS][i] = means->offsets[TF_COLUMNS][i] =
        (means->offsets[TF_ROWS][i] + means->offsets[TF_COLUMNS][i]) / 2;
  return means;
}

void
tf_mean_model_free(TfMeanModel *means)
{
  g_free(means->offsets[TF_ROWS]);
  g_free(means->offsets[TF_COLUMNS]);
  g_free(means);
}
