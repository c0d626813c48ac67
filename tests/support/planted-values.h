/* Generates a small study of measurements whose missing cells are known to the test. */

#pragma once

#include "support/small-fit.h"

/* A value is an offset for its row and its column, plus an effect of their two groups, plus the
 * product of a number for each, plus noise. The sources are those of the planted study, except that
 * TF_PLANTED_NOISE describes the columns' groups. */
typedef struct {
  guint32 seed;
  guint rows;
  guint columns; /* 0 for a target within the rows' type */
  gboolean is_symmetric;
  guint new_rows; /* the last so many have no measurement */
  guint new_columns;
  double missing; /* the chance that another cell has none */
  double signal;  /* what the effect and the product are multiplied by */
  double noise;
} TfPlantedValues;

#define TF_PLANTED_VALUES_DEFAULT                                                                  \
  ((TfPlantedValues){                                                                              \
      .seed = 1, .rows = 80, .columns = 24, .missing = 0.25, .signal = 1, .noise = 0.2})

/* Returns a new problem. Unless `truth` is NULL, it receives a new matrix with all values. */
TfProblem *tf_test_planted_values(TfPlantedValues planted, TfDense **truth);
