/* Turns the weighted sum of a list's signals into a score from 0 to 1, which means the same in
 * every list: the share of members among the objects with that sum. */

#pragma once

#include "fit/lists/list-signals-private.h"

/* The score is 1 / (1 + exp(−intercept − slope · asinh((sum − mean) / spread))), which rises with
 * the sum. The sums have a long upper tail, and asinh keeps it from saturating the curve. */
typedef struct {
  double mean;
  double spread;
  double intercept;
  double slope;
} TfScoreCurve;

/* Fits the curve to each object's entry in `sums` by logistic regression, with a prior on the
 * slope. The members of the fold `hidden` count as background. The time is linear. */
TfScoreCurve tf_score_curve_fit(const TfListSignals *signals, guint hidden, const float *sums);

double tf_score_curve_apply(const TfScoreCurve *curve, double sum);
