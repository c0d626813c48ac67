/* Scores the pairs of a target that joins a type to itself. */

#pragma once

#include "fit/scorer.h"

/* A score is a weighted mean of two estimates from the features of link-features-private.h. One is
 * a fixed weighing. The other is a small neural network's chance that the pair is a link and was
 * among a hidden tenth of them. The network's share grows to two thirds with the number of hidden
 * links. Pairs of an object with no link have a network of their own, whose chance is divided by
 * ten to put it on the same scale.
 *
 * The members' estimates add nothing to these features, so the scorer does not use them.
 *
 * Returns a new scorer, or NULL if `progress` is cancelled. */
TfScorer *tf_interaction_scorer_new(const TfScaledProblem *scaled_problem,
                                    const TfProgress *progress, GError **error);
