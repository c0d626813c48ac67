/* Chooses the rows of a split on whose hidden pairs the stacker is trained. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/preprocess/scaled-problem.h"

/* More hidden pairs than this do not improve a network's few hundred weights. */
#define TF_ENOUGH_HITS 12000

/* Returns a new array (of guint, rising) of random judged rows, up to the first that brings their
 * hidden pairs to `hits`. If `annotated` is set, they have or had a pair and were not hidden whole;
 * otherwise they were, or belong to the background. */
GArray *tf_examples_choose(const TfScaledProblem *scaled_problem, const TfTargetSplit *split,
                           gboolean annotated, guint hits, guint64 seed);

/* Returns a new array with those of `rows` that have a known pair in `split`, or else with the
 * others. A row that has lost all its pairs is unlike the examples of either network. */
GArray *tf_examples_select(const GArray *rows, const TfTargetSplit *split, gboolean is_known);
