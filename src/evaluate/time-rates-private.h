/* Turns the candidates that were confirmed in a check against time into hit rates for today's. */

#pragma once

#include "fit/model.h"
#include "predict/hit-rate.h"

/* Returns the curve of tf_calibrate_fit() for `blocks`, which are those of the annotated rows or of
 * the others, with the basis TF_RATE_FROM_TIME.
 *
 * `today` is NULL if the curve is for the very model that was checked. Otherwise the two models
 * differ in their scale and perhaps in their objects, so the curve is carried over by rank: the
 * best 1% of today's candidates get the rate of the best 1% then. That costs the scoring and
 * sorting of about four million pairs. */
TfHitCurve tf_time_rates_fit(GArray *blocks, const TfModel *today, gboolean is_annotated);
