/* Fits the simplest model of a table of measurements: an overall mean, plus an offset for each row
 * and one for each column. */

#pragma once

#include "study/problem.h"

typedef struct {
  double overall;
  double *offsets[TF_N_SIDES]; /* per row and per column; 0 for one with no measurement */
} TfMeanModel;

/* Returns the new means of the cells that `measured` stores, which the caller frees with
 * tf_mean_model_free(). The two sides are fitted in turn. An offset from n cells is shrunk by the
 * factor n / (n + σ² / τ²), where σ² is the variance of what is left and τ² that of the true
 * offsets, both by the method of moments. If `is_symmetric`, the two sides get the same offsets.
 * The time is linear in the cells. */
TfMeanModel *tf_mean_model_new(const TfSparse *measured, gboolean is_symmetric);
void tf_mean_model_free(TfMeanModel *means);

static inline double
tf_mean_model_predict(const TfMeanModel *means, guint row, guint column)
{
  return means->overall + (means->offsets[TF_ROWS][row] + means->offsets[TF_COLUMNS][column]);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfMeanModel, tf_mean_model_free)
