/* Corrects the hit rates of unannotated rows. They are measured on annotated rows that were hidden,
 * which all have something to find, and are better described than most truly unannotated ones. */

#pragma once

#include "evaluate/holdout.h"
#include "fit/model.h"

/* Adds misses to `blocks`, the falling TfRankBlock of the rows that `holdout` hid, for the truly
 * unannotated rows of `whole`. `held_out` was fitted to the hold-out.
 *
 * One row is assumed to await its first annotation for every two that have one, and the hidden rows
 * stand for those. Where, at some score, they have h hits among n pairs and the unannotated rows
 * have u pairs, in the same units, the odds of a hit fall from h / (n − h) to
 *
 *   d · h / (n − h + u − d · min(n, u)).
 *
 * Here d ≤ 1 is how many links a typical unannotated row has for each link of a hidden one. With d
 * = 1 the awaiting rows are among the unannotated, and only the excess pairs are misses. The less
 * well described the unannotated rows are, the less a hidden row, which keeps the data that it was
 * annotated from, says about them. It scores at most about two million pairs.
 *
 * With the `kind` TF_HOLDOUT_COLUMNS, it does the same for hidden and truly new columns. */
void tf_unannotated_rates_correct(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                                  TfHoldoutKind kind, const TfProblem *whole);
