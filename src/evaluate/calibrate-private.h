#pragma once

#include "evaluate/metrics.h"
#include "predict/hit-rate.h"

/* Hit rates are learnt from a model that saw less of the target, and often has fewer members, than
 * the one whose candidates they describe. */

/* Moves `blocks`, of TfRankBlock, from the score scale of `held_out`, which was fitted to the
 * split's problem, to that of `full`. */
void tf_calibrate_rescale(GArray *blocks, const TfModel *held_out, const TfModel *full,
                          TfHoldoutKind holdout_kind);

/* The curve for `blocks` from any number of folds, which it sorts. Each hit weighs `hit_weight`
 * against a miss. */
TfHitCurve tf_calibrate_fit(GArray *blocks, double hit_weight);
