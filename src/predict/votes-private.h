/* Counts the ensemble's votes for a pair and finds its percentile among the known pairs of its
 * column, as in Eq. 10 and sections 3.4 and 3.5 of Žitnik and Zupan (2015). */

#pragma once

#include "predict/candidates.h"

/* The values that a pair is compared with: each member's mean over the known pairs of every row and
 * column, and the ensemble's scores of every column's known pairs. Any number of threads may use a
 * reference at once. */
typedef struct TfVoteReference TfVoteReference;

/* Returns a new reference, which borrows `model` and the context of `scored`. That must be ranked
 * and hold every known pair. It costs members × known pairs × rank. */
TfVoteReference *tf_vote_reference_new(const TfModel *model, const TfCandidates *scored);
void tf_vote_reference_free(TfVoteReference *reference);

/* Fills in the votes, the percentile and the flags of each item, from its row, column and score.
 * Fails only if `progress` is cancelled. It costs members × count × rank. */
gboolean tf_votes_compute(const TfVoteReference *reference, TfCandidate *items, gsize count,
                          const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfVoteReference, tf_vote_reference_free)
