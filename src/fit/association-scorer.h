/* Scores a target of associations. The stacker does that wherever it has examples to learn from,
 * and the two-sided ridge where it has not: in a small target, and in columns with no known pair.
 */

#pragma once

#include "fit/scorer.h"

/* With fewer known pairs than this, the two-sided ridge can have a share of all scores. */
#define TF_SMALL_TARGET_PAIRS 3000

/* Returns the stacker's share of the scores in annotated columns, which rises from 0.3 at 100 known
 * pairs to 1 at 3,000. It is 1 if the target is too large for the ridge's kernels, or if most of
 * its rows are a background. */
double tf_association_scorer_choose_learnt_share(const TfScaledProblem *scaled_problem);

/* Returns a new scorer, or NULL if `progress` is cancelled. It takes ownership of `stacker`. If
 * that is NULL, only the scores of new columns are whole. */
TfScorer *tf_association_scorer_new(const TfScaledProblem *scaled_problem, TfScorer *stacker,
                                    const TfProgress *progress, GError **error);
