/* Chooses the ranks at which the held-out quality of the factors levels off, and says why. */

#pragma once

#include "tuning/comparison.h"

/* Returns the trial to prefer from index `first` on, or TF_NONE if there is none. It passes over
 * the trials in which the whole method is clearly worse than in another. Of the rest it picks the
 * smallest product of ranks whose factors are close to the best, which may lie before `first`.
 *
 * A trial is close if it falls short, in the mean, by at most one standard error, or by
 * TF_LEAST_GAIN, or by TF_NEGLIGIBLE_SHARE. That share shrinks in proportion where the two products
 * differ by less than a doubling, so that a steady rise in small steps is not taken for level. */
guint tf_ranks_choose(const TfComparison *state, guint first);

/* Sets the suggestion of a sweep or a grid, and appends its conclusion to `text`. `plan` has the
 * study's own ranks and their limits. */
void tf_ranks_conclude_range(TfComparison *state, const TfPlan *plan, GString *text);
