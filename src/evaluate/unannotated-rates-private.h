/* Corrects the hit rates of unannotated rows. They are measured on annotated rows that were hidden,
 * which all have something to find, and are better described than most truly unannotated ones. */

#pragma once

#include "evaluate/holdout.h"
#include "fit/model.h"

/* Lets the truly unannotated rows of `whole` compete with the hidden rows of `holdout`, to which
 * `held_out` was fitted. Their pairs are added as misses to `blocks`, the falling TfRankBlock of
 * the hidden rows. They are weighted as if one row awaited its first annotation for every two that
 * have one, whatever share was hidden. It scores at most about two million pairs. */
void tf_unannotated_rates_correct(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                                  const TfProblem *whole);
