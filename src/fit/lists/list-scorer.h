/* Scores every object for each list, which is a column of the target. */

#pragma once

#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. */
TfScorer *tf_list_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                             GError **error);
