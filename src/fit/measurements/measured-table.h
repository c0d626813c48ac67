/* Holds the part of a target that has measurements: its measured rows and columns, with the values
 * standardized, so that nothing that is fitted to them depends on their unit or origin. */

#pragma once

#include "fit/measurements/mean-model.h"

/* A value is `centre` + `scale` · its standardized form. */
typedef struct {
  double centre;
  double scale;
} TfValueUnit;

/* The table owns all its fields. */
typedef struct {
  gboolean varies;
  TfValueUnit
      *units;      /* per column of the target; all the same unless their spreads differ widely */
  double range[2]; /* the least and the greatest value */
  float least;     /* the same, standardized */
  float most;
  GArray *objects[TF_N_SIDES]; /* of guint: the measured rows and columns of the target, rising */
  guint *places[TF_N_SIDES];   /* per row and column of the target: its place there, or TF_NONE */
  TfSparse *cells;             /* standardized, by place */
  TfMeanModel *means;          /* of `cells` */
} TfMeasuredTable;

/* Returns a new table, which the caller frees with tf_measured_table_free(). */
TfMeasuredTable *tf_measured_table_new(const TfSparse *target, gboolean is_symmetric);
void tf_measured_table_free(TfMeasuredTable *table);

double tf_measured_table_standardize(const TfMeasuredTable *table, guint column, double value);

/* Returns a standardized estimate in the units of the data, within the measured range. */
float tf_measured_table_restore(const TfMeasuredTable *table, guint column, double estimate);

/* Returns the standardized prediction of the means for any cell of the target. */
double tf_measured_table_get_mean(const TfMeasuredTable *table, guint row, guint column);
