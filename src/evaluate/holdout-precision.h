/* Measures only the average precision on a hold-out, which is all that a comparison of settings
 * needs, for a model, for its factors alone and for term frequency. */

#pragma once

#include "evaluate/holdout.h"
#include "fit/model.h"

/* The average precision of one way of scoring. A value is NaN where there was too little to
 * measure. */
typedef struct {
  double by_kind[TF_N_MIXED_KINDS];
  double mean; /* of those that are not NaN */
} TfAveragePrecision;

/* All three rank the same pairs. */
typedef struct {
  TfAveragePrecision model;
  TfAveragePrecision factors;
  TfAveragePrecision baseline;
} TfHoldoutPrecision;

/* Fills `precision` for a model of the hold-out's problem. Its `factors` are NaN unless
 * `with_factors` is set. Under the classic method they are the model's figures, and cost nothing.
 * Returns FALSE if `progress` is cancelled. For H hidden pairs, each of the three takes
 * O(rows × columns × log H) time beside the scoring. */
gboolean tf_holdout_precision_measure(TfHoldoutPrecision *precision, const TfModel *model,
                                      const TfHoldout *holdout, gboolean with_factors,
                                      const TfProgress *progress, GError **error);

/* Returns the precision of those two values, with their mean. */
TfAveragePrecision tf_average_precision_make(double of_pairs, double of_objects);
