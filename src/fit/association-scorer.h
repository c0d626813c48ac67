/* Scores a target of associations. The stacker does that wherever it has examples to learn from,
 * and the two-sided ridge where it has not: in a small target, and in columns with no known pair.
 */

#pragma once

#include "fit/ensemble/folds.h"
#include "fit/scorer.h"

/* Returns a new scorer, or NULL if `progress` is cancelled. The arguments are those of
 * tf_stacker_new(). With no members it leaves the stacker out, so that only the scores of new
 * columns are whole.
 *
 * In annotated columns, the stacker's share rises from 0.3 at 100 known pairs to 1 at 3,000. It is
 * 1 if the target is too large for the ridge's kernels, or if most of its rows are a background. */
TfScorer *tf_association_scorer_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                                    const TfMember *members, guint n_members,
                                    const TfProgress *progress, GError **error);
