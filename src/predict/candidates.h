/* Selects and ranks the pairs of the target that a run keeps: all known pairs and the best new
 * ones, each with its score, its votes and its percentile. */

#pragma once

#include "fit/model.h"

/* The rules by which a member of the ensemble votes for a pair, after Eq. 10 of Žitnik and Zupan
 * (2015): the pair scores above the mean of the known pairs of its row, of its column, or of both.
 * A row with no known pair has no mean, so the column decides under every rule. */
typedef enum {
  TF_RULE_ROW,
  TF_RULE_COLUMN,
  TF_RULE_BOTH,
  TF_N_RULES,
} TfRule;

typedef struct {
  guint row;
  guint column;
  float score;              /* NaN only for a starred pair that the run cannot score */
  float percentile;         /* 0 to 100, among the column's known pairs; NaN if it has none */
  guint8 votes[TF_N_RULES]; /* members for which the rule holds */
  guint8 is_known : 1;
  guint8 is_annotated : 1; /* the row has a known pair */
} TfCandidate;

/* Ranked pairs of a relation, with the names to show them. It does not change. */
typedef struct {
  char *relation;
  TfProblemType row_type; /* name, IDs and labels only */
  TfProblemType column_type;
  guint n_members; /* the members that voted, which are at most the first 255 */
  gsize count;
  TfCandidate *items; /* by falling score, then by row and column */
} TfCandidates;

/* How many of the best new pairs are kept. A pair that is within several quotas is kept once. */
typedef struct {
  guint overall;
  guint per_row;
  guint per_column; /* of the annotated rows, and as many again of the others */
} TfQuota;

/* This quota keeps about a million pairs for a genome, and all pairs for a small study. */
#define TF_QUOTA_DEFAULT ((TfQuota){700000, 10, 25})

/* Returns the bytes that the candidates of `target` take under the default quota, while they are
 * being ranked. The overall quota is left out, since it does not grow with the target. */
double tf_candidates_estimate_bytes(const TfSparse *target);

/* These two score every pair of the target, and return a new list of the known pairs and of the
 * best new ones. The first uses TF_QUOTA_DEFAULT. They return NULL if `progress` is cancelled or a
 * score is not finite. The time grows with rows × columns, and the memory only with the pairs that
 * are kept and one block of scores per thread. */
TfCandidates *tf_candidates_new(const TfModel *model, const TfProgress *progress, GError **error);
TfCandidates *tf_candidates_new_with_quota(const TfModel *model, TfQuota quota,
                                           const TfProgress *progress, GError **error);

/* Returns a new list of `count` zeroed items, for the caller to fill in and then to sort with
 * tf_candidates_rank(). It shares the IDs and labels of the two types. */
TfCandidates *tf_candidates_new_blank(const char *relation, const TfProblemType *row_type,
                                      const TfProblemType *column_type, guint n_members,
                                      gsize count);

/* Sorts the items by falling score, then by row and column, in linear time. NaN comes last. */
void tf_candidates_rank(TfCandidates *candidates);

TfCandidates *tf_candidates_ref(TfCandidates *candidates);
void tf_candidates_unref(TfCandidates *candidates);

/* Returns the smallest number of votes that is more than half of the members. */
static inline guint
tf_candidates_get_majority(const TfCandidates *candidates)
{
  return candidates->n_members / 2 + 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCandidates, tf_candidates_unref)
