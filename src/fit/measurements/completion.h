/* Predicts every cell of a target of measurements, in the units of the data. Among the measured
 * rows and columns it blends their means with conditional normal models (imputation.h), in which
 * the sources of both sides set each object's mean. An object with no measurement is predicted from
 * its sources alone (kriging.h). */

#pragma once

#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. It holds four bytes for each cell of
 * the target. Its scores stay within the measured range, and what it does not attribute to a source
 * is the means. The lower rank of the target's two types bounds that of the models. */
TfScorer *tf_completion_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                            GError **error);

/* Returns the new matrix that the members factorize: the target with its missing cells filled in.
 * `completion` is NULL under the classic method. */
TfSparse *tf_completion_fill(const TfScorer *completion, const TfScaledProblem *scaled_problem);
