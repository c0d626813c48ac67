#pragma once

#include "fit/ensemble/fold-in.h"
#include "fit/ensemble/member.h"

/* The recommended method's score: the members' estimates and the local evidence that a low rank
 * smooths away, weighed as best predicts the pairs that the members were fitted without. */
typedef struct TfBlend TfBlend;

/* Borrows `setup` and `members`, whose read-outs are filled. NULL if it was stopped. */
TfBlend *tf_blend_new(const TfSetup *setup, const TfMember *members, guint n_members,
                      const TfWork *work, GError **error);
void tf_blend_free(TfBlend *blend);

/* Fills `out` with the block's scores, row by row. */
void tf_blend_score(const TfBlend *blend, TfBlock block, float *out);

/* All scores of new `objects`, which have no pair, and for which `members` hold side read-outs. */
void tf_blend_score_new(const TfBlend *blend, const TfMember *members, TfObjects objects,
                        float *out);

/* Adds to `by_source` what each source raises a pair's score by, from the score with no evidence.
 */
void tf_blend_split(const TfBlend *blend, guint row, guint column, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfBlend, tf_blend_free)
