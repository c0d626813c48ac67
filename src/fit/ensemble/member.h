/* Holds one member of an ensemble: its factorization, and the linear predictor with which it
 * estimates the target. */

#pragma once

#include "fit/ensemble/fold-in.h"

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
  TfFoldIn *fold_in; /* made by the first tf_member_fit_predictor() */
  GArray *steps;     /* of TfStep; the member owns their arrays, which have an entry per relation */
  TfLinearPredictor predictor;
} TfMember;

void tf_member_init(TfMember *member);
void tf_member_clear(TfMember *member);

/* Appends a copy of `step`, with its arrays, to the member's steps. */
void tf_member_add_step(TfMember *member, TfStep step);

/* Releases the predictor, and leaves the rest of the member as it is. */
void tf_member_clear_predictor(TfMember *member);

/* Fills the member's predictor from its factors, so that it gives Eq. 9, G_i S G_jᵀ, in the units
 * of the target. Returns FALSE if `progress` is cancelled.
 *
 * Under the classic method `target` holds the known pairs, and the unannotated rows are folded in.
 * Under the recommended method it is a smoothed target, which may know more than the one that the
 * member was fitted to. Every row is then folded in, and S is fitted again by Eq. 6.
 *
 * Under either method, the estimates of a symmetric target are symmetric but for rounding. */
gboolean tf_member_fit_predictor(TfMember *member, const TfScaledProblem *scaled_problem,
                                 const TfSparse *target, const TfProgress *progress,
                                 GError **error);

/* Returns the member's estimate of a pair, rows[row] · columns[column], in O(rank). */
double tf_member_estimate(const TfMember *member, guint row, guint column);

/* Returns a new matrix with the members' mean estimate of `block`, in the precision of their
 * factors. It costs O(rank) per pair and member. */
TfDense *tf_members_estimate(const TfMember *members, guint n_members, TfBlock block);
