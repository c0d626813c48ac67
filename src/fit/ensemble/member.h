/* Holds one member of an ensemble: its factorization, and the linear predictor with which it
 * estimates the target. */

#pragma once

#include "fit/ensemble/fold-in.h"
#include "matrix/product.h"

/* A low-rank estimate of the target, rows · columnsᵀ. */
typedef struct {
  TfDense *rows;    /* a profile per row of the target */
  TfDense *columns; /* a row of coefficients per column of the target */
} TfLinearPredictor;

/* One factorization of an ensemble. */
typedef struct {
  /* These are indexed like the scaled problem's types and parts: the problem's own types and
   * relations come first. */
  TfFactors *factors;
  TfFoldIn *fold_in; /* of `factors` */
  GArray *steps;     /* of TfStep; the member owns their arrays, which have an entry per relation */
  TfLinearPredictor predictor;
} TfMember;

void tf_member_init(TfMember *member);
void tf_member_clear(TfMember *member);

/* Appends a copy of `step`, with its arrays, to the member's steps. */
void tf_member_add_step(TfMember *member, TfStep step);

/* Releases the predictor, and leaves the rest of the member as it is. */
void tf_member_clear_predictor(TfMember *member);

/* Fills each member's predictor from its `factors` and `fold_in`, in parallel, so that it gives
 * Eq. 9, G_i S G_jᵀ, in the units of the target. Returns FALSE if `progress` is cancelled.
 *
 * Under the classic method `target` holds the known pairs, and the unannotated rows are folded in.
 * Under the recommended method it is a smoothed target, which may know more than the one that the
 * member was fitted to. The listed `rows` (of guint; NULL for all) are then folded in, and S is
 * fitted again by Eq. 6. The other rows of `target` must be empty.
 *
 * Under either method, the estimates of a symmetric target are symmetric but for rounding. */
gboolean tf_members_fit_predictors(TfMember *members, guint n_members,
                                   const TfScaledProblem *scaled_problem, const TfSparse *target,
                                   const GArray *rows, const TfProgress *progress, GError **error);

/* Fills `out` with the members' mean estimate of each pair, rows[row] · columns[column]. A pair's
 * result does not depend on the others, and costs O(rank) per member. */
void tf_members_estimate_pairs(const TfMember *members, guint n_members, TfPairs pairs,
                               double *out);

/* Returns a new matrix with the members' mean estimate of `block`, in the precision of their
 * factors. It costs O(rank) per pair and member. */
TfDense *tf_members_estimate(const TfMember *members, guint n_members, TfBlock block);
