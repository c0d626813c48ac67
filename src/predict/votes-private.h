#pragma once

#include "predict/candidates.h"

/* What a pair is judged against: each member's mean over the known pairs of every row and column
 * (Eq. 10 of the paper), and the ensemble's scores of every column's known pairs. It borrows the
 * model, and any number of threads may use it at once. */
typedef struct TfVoteReference TfVoteReference;

/* `scored` must hold every known pair. Costs members · known pairs · rank. */
TfVoteReference *tf_vote_reference_new(const TfModel *model, const TfCandidates *scored);
void tf_vote_reference_free(TfVoteReference *vote_reference);

/* Fills in all of each item but its row, column and score. Costs members · count · rank. */
gboolean tf_votes_compute(const TfVoteReference *vote_reference, TfCandidate *items, gsize count,
                          const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfVoteReference, tf_vote_reference_free)
