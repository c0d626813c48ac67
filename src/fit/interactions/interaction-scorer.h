/* Scores the pairs of a target that joins a type to itself. */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. `folds` holds tf_stacker_count_folds().
 */
TfScorer *tf_interaction_scorer_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                                    const TfMember *members, guint n_members,
                                    const TfProgress *progress, GError **error);
