/* Predicts the missing cells of a target of measurements, in the units of the data. */

#pragma once

#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. */
TfScorer *tf_completion_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                            GError **error);

/* Returns the new matrix that the members factorize: the target with its missing cells filled in.
 * `completion` is NULL under the classic method. */
TfSparse *tf_completion_fill(const TfScorer *completion, const TfScaledProblem *scaled_problem);
