#pragma once

#include "fit/ensemble/fold-in.h"
#include "fit/ensemble/member.h"

/* The recommended method's score: the members' estimates and the local evidence that a low rank
 * smooths away, weighed as best predicts the pairs that the members were fitted without. */
typedef struct TfStacker TfStacker;

/* Borrows `scaled_problem` and `members`, whose read-outs are filled. NULL if it was stopped. */
TfStacker *tf_stacker_new(const TfScaledProblem *scaled_problem, const TfMember *members,
                          guint n_members, const TfProgress *progress, GError **error);
void tf_stacker_free(TfStacker *stacker);

/* Fills `out` with the block's scores, row by row. */
void tf_stacker_score(const TfStacker *stacker, TfBlock block, float *out);

/* All scores of new `objects`, which have no pair, and for which `members` hold side read-outs. */
void tf_stacker_score_new(const TfStacker *stacker, const TfMember *members, TfObjects objects,
                          float *out);

/* Adds to `by_source` what each source raises a pair's score by, from the score with no evidence.
 */
void tf_stacker_attribute(const TfStacker *stacker, guint row, guint column, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStacker, tf_stacker_free)
