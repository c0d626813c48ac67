/* Holds one member of an ensemble: its factorization, and the linear predictors with which it
 * estimates the target. */

#pragma once

#include "fit/ensemble/fold-in.h"

/* A low-rank estimate of the target, rows · columnsᵀ. */
typedef struct {
  TfDense *rows;    /* a profile per row of the target */
  TfDense *columns; /* a row of coefficients per column of the target */
} TfLinearPredictor;

typedef enum {
  TF_PREDICTOR_JOINT, /* from all sources; for rows with a known pair */
  TF_PREDICTOR_SIDE,  /* folded in from the side sources alone; for rows with no known pair */
  TF_N_PREDICTORS,
} TfPredictorKind;

/* One factorization of an ensemble. */
typedef struct {
  /* These are indexed like the scaled problem's types and parts: the problem's own types and
   * relations come first. */
  TfFactors *factors;
  TfFoldIn *fold_in; /* made by the first tf_member_fit_predictors() */
  GArray *steps;     /* of TfStep; the member owns their arrays, which have an entry per relation */
  TfLinearPredictor predictors[TF_N_PREDICTORS];
} TfMember;

void tf_member_init(TfMember *member);
void tf_member_clear(TfMember *member);

/* Appends a copy of `step`, with its arrays, to the member's steps. */
void tf_member_add_step(TfMember *member, TfStep step);

/* Releases the predictors, and leaves the rest of the member as it is. */
void tf_member_clear_predictors(TfMember *member);

/* Fills the member's predictors from its factors and the pairs in `known`. Returns FALSE if
 * `progress` is cancelled.
 *
 * The classic method predicts by Eq. 9, G_i S G_jᵀ, divided by the target's weight, and folds in
 * the unannotated rows. The recommended method folds in every row from the side sources, and the
 * annotated rows with their pairs as well. A ridge regression over the annotated rows then maps
 * each kind of profile P to the target: columns = Rᵀ P (PᵀP + 0.1 diag(PᵀP))⁻¹. The joint
 * regression is trained on profiles that lack a random fifth of their pairs, drawn from `seed`.
 * That takes up to three fold-ins per row. Side profiles that the member already has are kept,
 * since they depend on no pair. */
gboolean tf_member_fit_predictors(TfMember *member, const TfScaledProblem *scaled_problem,
                                  const TfSparse *known, guint64 seed, const TfProgress *progress,
                                  GError **error);

/* Returns the member's estimate of a pair, rows[row] · columns[column], in O(rank). Under the
 * classic method this is one entry of Eq. 9. */
double tf_member_estimate(const TfMember *member, TfPredictorKind kind, guint row, guint column);

/* Some rows of the target, and the `width` columns from `first` on. */
typedef struct {
  const guint *rows;
  guint count;
  guint first;
  guint width;
} TfBlock;

/* So many rows per block keep the products efficient and the scratch memory small. */
#define TF_SCORE_BLOCK 128

/* Returns a new matrix with the members' mean estimate of `block`, in the precision of their
 * factors. It costs O(rank) per pair and member. */
TfDense *tf_members_estimate(const TfMember *members, guint n_members, TfPredictorKind kind,
                             TfBlock block);

/* Splits the members' mean estimate of one pair by tf_fold_in_attribute(), and adds `scale` times
 * each source's part to `by_source`. */
void tf_members_attribute(const TfMember *members, guint n_members,
                          const TfScaledProblem *scaled_problem, TfPredictorKind kind, guint row,
                          guint column, double scale, double *by_source);
