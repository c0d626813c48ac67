/* Trains the stacker of a hold-out by cross-fitting, which spares it folds of its own.
 *
 * The rows are divided into two halves. The networks that score one half are trained on the hidden
 * pairs of the other, and no hidden pair enters a feature. So no pair affects a score that is
 * judged on it. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/scorer.h"

/* The rules, the neighbours and the samples of one hold-out. None of it depends on the members, so
 * all ranks and starts can share it, from any number of threads. */
typedef struct TfHeldOutWeighing TfHeldOutWeighing;

/* `scaled_problem` has the known pairs of `split` as its target, `smoothed` is its smoothed target,
 * and the result borrows both. Returns NULL if `progress` is cancelled. It costs about as much as
 * one training fold of tf_stacker_new(). */
TfHeldOutWeighing *tf_held_out_weighing_new(const TfScaledProblem *scaled_problem,
                                            const TfTargetSplit *split, const TfSparse *smoothed,
                                            const TfProgress *progress, GError **error);
void tf_held_out_weighing_free(TfHeldOutWeighing *held_out);

/* Returns a new stacker for the predictors of `members`, which borrows them and `held_out`. It uses
 * the samples up, so `held_out` can then only be freed. */
TfScorer *tf_held_out_weighing_make_scorer(TfHeldOutWeighing *held_out, const TfMember *members,
                                           guint n_members);

/* Average precisions on hidden pairs and then on hidden objects. */
typedef struct {
  double stacker[2];
  double factors[2];
  double frequency[2];
} TfSampledPrecision;

/* Estimates how well that stacker, the members alone and the terms' frequencies rank the hidden
 * pairs. It scores only the samples, in which each miss counts for those that it was drawn among.
 */
TfSampledPrecision tf_held_out_weighing_measure(const TfHeldOutWeighing *held_out,
                                                const TfMember *members, guint n_members);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfHeldOutWeighing, tf_held_out_weighing_free)
