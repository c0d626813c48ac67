/* Checks the predictions of a target of measurements: it hides cells, rows and columns, and
 * compares the predicted values with the measured ones, beside the rows' and columns' means. */

#pragma once

#include "evaluate/holdout.h"
#include "fit/model.h"

/* So many hidden cells are kept at most, to plot the predicted against the measured. */
#define TF_MOST_VALUE_POINTS 2000

/* The ways of predicting that are measured side by side. */
typedef enum {
  TF_ESTIMATOR_MODEL,
  TF_ESTIMATOR_ROW_MEANS,
  TF_ESTIMATOR_COLUMN_MEANS,
  TF_ESTIMATOR_BOTH_MEANS, /* the overall mean plus a row's and a column's offset */
  TF_N_ESTIMATORS,
} TfEstimator;

typedef enum {
  TF_VALUE_RMSE,
  TF_VALUE_MAE,
  TF_VALUE_CORRELATION,        /* Pearson's, over all hidden cells */
  TF_VALUE_COLUMN_CORRELATION, /* the mean of those within each column */
  TF_N_VALUE_MEASURES,
} TfValueMeasure;

typedef struct {
  guint hidden;
  double rmse;
  double correlation;
  double baseline_rmse; /* of TF_ESTIMATOR_BOTH_MEANS */
} TfColumnErrors;

typedef struct {
  float measured;
  float predicted;
} TfValuePoint;

/* The errors on one kind of hold-out. A figure is NaN where there was too little to measure. */
typedef struct {
  gsize hidden; /* cells; 0 if this kind was not checked */
  double measures[TF_N_ESTIMATORS][TF_N_VALUE_MEASURES];
  double lead;        /* by how much the model's RMSE lies below that of the best of the means */
  double lead_margin; /* what `lead` must exceed to be clear */
  double margin;      /* nine in ten of the model's errors are at most this */
  guint n_columns;
  TfColumnErrors *columns; /* per column of the target */
  guint n_points;
  TfValuePoint *points;
} TfValueMetrics;

/* It does not change, owns its arrays, and is allocated with g_atomic_rc_box_new0(). */
typedef struct {
  TfValueMetrics by_kind[TF_N_HOLDOUT_KINDS];
} TfValueCheck;

/* Returns a new check of `problem`, with `folds` as for tf_quality_new(). Returns NULL if a fit
 * fails or `progress` is cancelled. */
TfValueCheck *tf_value_check_new(const TfProblem *problem, guint folds, const TfProgress *progress,
                                 GError **error);
TfValueCheck *tf_value_check_ref(TfValueCheck *check);
void tf_value_check_unref(TfValueCheck *check);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfValueCheck, tf_value_check_unref)
