/* Calibrates scores to hit rates on a hold-out. The rates are learnt from a model that saw less of
 * the target, and often has fewer members, than the one whose candidates they describe. */

#pragma once

#include "evaluate/metrics.h"
#include "predict/hit-rate.h"

/* Maps the scores in `blocks`, an array of TfRankBlock, from the scale of `held_out`, which was
 * fitted to a hold-out's problem, to the scale of `full`. Both models score one sample of unknown
 * pairs, and the map is the least-squares line y = a + b·x through their quantiles 1/2, 3/4, 7/8,
 * and so on. The scores stay as they are if no rising line can be fitted. The cost is that of
 * scoring and sorting about 400,000 pairs, in at least 32 rows, with each model. */
void tf_calibrate_rescale(GArray *blocks, const TfModel *held_out, const TfModel *full,
                          TfHoldoutKind kind);

/* Returns the curve from score to hit rate for `blocks`, an array of TfRankBlock from any number of
 * folds, and sorts that array. The method is isotonic regression by pooling adjacent violators
 * (Zadrozny and Elkan, KDD 2002), on at most TF_CALIBRATION_KNOTS bins of at least ten hits, or of
 * a quarter of all. A bin with h hits and m misses gives a knot at the mean score of its hits, with
 *
 *   rate = w·(h + ½) / (w·(h + ½) + m + ½), where w = `hit_weight`.
 *
 * The curve is empty if there are fewer than ten hits. The time is O(n log n) for n blocks. */
TfHitCurve tf_calibrate_fit(GArray *blocks, double hit_weight);

/* Does the same for lists, whose missing members were among the misses of the check. Each hit
 * stands for `hit_weight` of those, so the rate is w·(h − 1) / m. That is capped softly: they are
 * taken to be at most half of the misses, since a list may well be complete. */
TfHitCurve tf_calibrate_fit_list(GArray *blocks, double hit_weight);
