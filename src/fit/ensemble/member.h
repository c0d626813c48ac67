#pragma once

#include "fit/ensemble/fold-in.h"

/* An estimate of the target: rows · columnsᵀ. */
typedef struct {
  TfDense *rows;
  TfDense *columns;
} TfLinearPredictor;

typedef enum {
  TF_PREDICTOR_JOINT, /* from all sources; for rows with a known pair */
  TF_PREDICTOR_SIDE,  /* folded in from the other sources; for the rest */
  TF_N_PREDICTORS,
} TfPredictorKind;

/* One factorization of an ensemble. */
typedef struct {
  /* Indexed like the problem's types and relations. Entries past those are private. */
  TfFactors *factors;
  TfFoldIn *fold_in; /* made with the first read-outs */
  GArray *steps;     /* of TfStep, whose `errors` stay valid and are indexed like the relations */
  TfLinearPredictor predictors[TF_N_PREDICTORS];
} TfMember;

void tf_member_init(TfMember *member);
void tf_member_clear(TfMember *member);
void tf_member_add_step(TfMember *member, TfStep step);
void tf_member_clear_predictors(TfMember *member);

/* Fills the read-outs from the factors, for the pairs in `known`. Side profiles that are there
 * already stay, since no pair bears on them. */
gboolean tf_member_fit_predictors(TfMember *member, const TfScaledProblem *scaled_problem,
                                  const TfSparse *known, guint64 seed, const TfProgress *progress,
                                  GError **error);

/* This member's own estimate of a pair. */
double tf_member_estimate(const TfMember *member, TfPredictorKind kind, guint row, guint column);

/* Some rows of the target, and a range of its columns. */
typedef struct {
  const guint *rows;
  guint count;
  guint first;
  guint width;
} TfBlock;

/* Rows per block that keep the products efficient and the scratch memory small. */
#define TF_SCORE_BLOCK 128

/* The members' mean estimate of a block, in the precision of their factors. */
TfDense *tf_members_estimate(const TfMember *members, guint n_members, TfPredictorKind kind,
                             TfBlock block);

/* Adds `scale` times each source's part of that mean, for one pair, to `by_source`. */
void tf_members_attribute(const TfMember *members, guint n_members,
                          const TfScaledProblem *scaled_problem, TfPredictorKind kind, guint row,
                          guint column, double scale, double *by_source);
