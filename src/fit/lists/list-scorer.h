/* Scores every object for each list, which is a column of the target, against the background of all
 * objects that are not on it. The method is in docs/user/lists.md. */

#pragma once

#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. A member is scored without its own
 * label, so its score can be compared with those of the other objects. Each list costs a few dozen
 * products with each side source. */
TfScorer *tf_list_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                             GError **error);

/* Fills `by_source`, which is indexed like the problem's sources, with each source's weight for the
 * list in `column`: the spread of its part of the scores, as a share of all such spreads. The
 * weights sum to 1, unless nothing tells the objects apart and all are 0. The target's weight is
 * that of the other lists. `scorer` must come from tf_list_scorer_new(). */
void tf_list_scorer_get_weights(const TfScorer *scorer, guint column, double *by_source);
