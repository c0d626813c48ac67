/* Selects and ranks the pairs of the target that a run keeps: all known and implied pairs and the
 * best new ones, each with its score, its votes and its percentile. In a target of measurements, a
 * known pair is a measured cell, and the score is the predicted value. */

#pragma once

#include "fit/model.h"
#include "predict/target-context.h"

/* The rules by which a member of the ensemble votes for a pair, after Eq. 10 of Žitnik and Zupan
 * (2015): the pair scores above the mean of the known pairs of its row, of its column, or of both.
 * A row with no known pair has no mean, so the column decides under every rule, and likewise the
 * row decides for such a column. */
typedef enum {
  TF_RULE_ROW,
  TF_RULE_COLUMN,
  TF_RULE_BOTH,
  TF_N_RULES,
} TfRule;

/* Returns whether pairs have votes and percentiles. Both compare a pair with the known ones of its
 * row or column, which says nothing of a measured value, or where the two ends are alike. */
static inline gboolean
tf_question_has_votes(TfQuestion question)
{
  return question == TF_QUESTION_ASSOCIATIONS || question == TF_QUESTION_LIST;
}

/* Among interactions and in a symmetric target, the two ends are alike: `is_annotated` says that
 * both have a known pair, `is_little_studied` that one is, and `is_column_new` is never set. */
typedef struct {
  guint row;
  guint column;
  float score;              /* NaN only for a starred pair that the run cannot score */
  float percentile;         /* 0 to 100, among the column's known pairs; NaN if it has none */
  guint8 votes[TF_N_RULES]; /* members for which the rule holds */
  guint8 is_known : 1;
  guint8 is_annotated : 1;      /* the row has a known or an implied pair */
  guint8 is_implied : 1;        /* it is not known, but follows from a direct annotation */
  guint8 is_filtered_out : 1;   /* it is new, and the file holds it in lines that were left out */
  guint8 is_negated : 1;        /* it is new, and the file marks it NOT */
  guint8 is_little_studied : 1; /* the row is in the less studied half */
  guint8 is_column_new : 1;     /* the column has no known or implied pair */
} TfCandidate;

static inline gboolean
tf_candidate_is_new(const TfCandidate *item)
{
  return !item->is_known && !item->is_implied;
}

/* Returns the pair's row or column, for a `side` of TF_ROWS or TF_COLUMNS. */
static inline guint
tf_candidate_get_object(const TfCandidate *item, guint side)
{
  return side == TF_ROWS ? item->row : item->column;
}

/* Sets the flags that follow from `context`, which may be NULL, once `is_known` is set. The pair
 * must lie within the target. */
void tf_candidate_mark(TfCandidate *item, const TfTargetContext *context);

/* Ranked pairs of a relation, with the names to show them. It does not change. */
typedef struct {
  char *relation;
  TfQuestion question;
  gboolean is_symmetric;  /* each pair is listed once, with the lower index as its row */
  TfProblemType row_type; /* name, IDs, labels and synonyms only; a stored run lacks the last */
  TfProblemType column_type;
  guint n_members; /* the members that voted, which are at most the first 255; or 0 */
  gsize count;
  TfCandidate *items;       /* by falling score, then by row and column */
  TfTargetContext *context; /* NULL in a run of release 1, which recorded none */
} TfCandidates;

/* A row is annotated or not, and little studied or not. */
#define TF_N_ROW_KINDS 4

/* How many of the best new pairs are kept. A pair that is within several quotas is kept once.
 * Within one type, `per_row` takes the place of `per_column`, and covers both ends of a pair. Of
 * measurements, the lowest are kept as well as the highest, and they share `overall`. */
typedef struct {
  guint overall;
  guint per_row;
  guint per_column; /* for each kind of row */
} TfQuota;

/* This quota keeps about a million pairs for a genome, and all pairs for a small study. */
#define TF_QUOTA_DEFAULT ((TfQuota){700000, 10, 25})

/* Returns the bytes that the candidates of `target` take under the default quota, while they are
 * being ranked. The overall quota is left out, since it does not grow with the target. */
double tf_candidates_estimate_bytes(const TfSparse *target);

/* Receives all scores of `count` rows from `first` on, which it may change. The calls come in the
 * order of the rows, one at a time but on any thread. */
typedef struct {
  void (*take)(guint first, guint count, float *scores, gpointer data);
  gpointer data;
} TfScoreSink;

typedef struct {
  TfQuota quota;
  gboolean uses_shortlists; /* see fit/shortlist.h */
  const TfScoreSink *sink;  /* or NULL */
} TfCandidateChoice;

/* Returns the usual choice, which has TF_QUOTA_DEFAULT but keeps lists whole, and has no sink. */
TfCandidateChoice tf_candidate_choice_make(const TfProblem *problem);

/* These two score the target, and return a new list of the known and implied pairs and of the best
 * new ones. The first uses tf_candidate_choice_make(). They return NULL if `progress` is cancelled
 * or a score is not finite. The time grows with rows × columns, or with the rows alone if there are
 * shortlists and no sink. The memory grows only with the pairs that are kept and a few blocks of
 * scores per thread. */
TfCandidates *tf_candidates_new(const TfModel *model, const TfProgress *progress, GError **error);
TfCandidates *tf_candidates_select(const TfModel *model, const TfCandidateChoice *choice,
                                   const TfProgress *progress, GError **error);

/* Returns a new list of `count` zeroed items, for the caller to fill in and then to sort with
 * tf_candidates_rank(). It holds associations, and shares the IDs and labels of the two types. */
TfCandidates *tf_candidates_new_blank(const char *relation, const TfProblemType *row_type,
                                      const TfProblemType *column_type, guint n_members,
                                      gsize count);

/* Returns such a list with the question, names, members and context of `other`. */
TfCandidates *tf_candidates_new_like(const TfCandidates *other, gsize count);

/* Sorts the items by falling score, then by row and column, in linear time. NaN comes last. */
void tf_candidates_rank(TfCandidates *candidates);

TfCandidates *tf_candidates_ref(TfCandidates *candidates);
void tf_candidates_unref(TfCandidates *candidates);

/* Returns the type of the rows or of the columns, for a `side` of TF_ROWS or TF_COLUMNS. */
static inline const TfProblemType *
tf_candidates_get_type(const TfCandidates *candidates, guint side)
{
  return side == TF_ROWS ? &candidates->row_type : &candidates->column_type;
}

/* Returns whether rows and columns are one type. An object and itself are then no pair. */
static inline gboolean
tf_candidates_have_one_type(const TfCandidates *candidates)
{
  return candidates->row_type.name &&
         g_strcmp0(candidates->row_type.name, candidates->column_type.name) == 0;
}

static inline gboolean
tf_candidates_are_measurements(const TfCandidates *candidates)
{
  return candidates->question == TF_QUESTION_MEASUREMENTS;
}

/* Returns whether the pairs are the objects of a single list, so that the column says nothing. */
static inline gboolean
tf_candidates_are_one_list(const TfCandidates *candidates)
{
  return candidates->question == TF_QUESTION_LIST && tf_ids_count(candidates->column_type.ids) == 1;
}

/* Returns whether no pair of the target is missing from `candidates`. */
gboolean tf_candidates_are_complete(const TfCandidates *candidates);

/* Returns whether an item is not annotated, for TF_ROWS, or has a new column, for TF_COLUMNS. */
gboolean tf_candidates_have_new_objects(const TfCandidates *candidates, guint side);

/* Returns the smallest number of votes that is more than half of the members. */
static inline guint
tf_candidates_get_majority(const TfCandidates *candidates)
{
  return candidates->n_members / 2 + 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCandidates, tf_candidates_unref)
