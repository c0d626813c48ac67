/* Defines what a ranking is judged on: which pairs take part, which of them are hits, and how the
 * rows are grouped. A hold-out and a split in time both come down to this. */

#pragma once

#include "study/problem.h"

/* The rows fall at random into this many groups, which a jackknife leaves out in turn. */
#define TF_JACKKNIFE_GROUPS 20

/* The rows of this further group are measured, but take no part in a test of significance. */
#define TF_UNTESTED_GROUP TF_JACKKNIFE_GROUPS

/* A pair takes part if its row is in `rows`, its column is judged, and it is not skipped. It is
 * then a hit or a miss. The set owns all its fields. */
typedef struct {
  GArray *rows;             /* of guint */
  guint8 *is_column_judged; /* per column */
  TfSparse *skipped;        /* what the fit knew or could infer, and what cannot be judged */
  TfSparse *hits;           /* only pairs that take part */
  float *frequencies;       /* per column: its pairs that the fit knew or could infer */

  guint copies; /* 2 if each pair takes part in both triangles, and otherwise 1 */
  gboolean is_list;
  /* The rest have an entry for each row of the target. */
  /* The row's known pairs, where they rank the pairs of one column for the baselines: in a target
   * within one type, and in columns with no known pair. Otherwise it is NULL. */
  float *row_frequencies;
  float *fame;             /* NULL if all of `rows` are equally well studied */
  guint8 *is_less_studied; /* whether the fame is at most the median of `rows` */
  guint8 *groups;          /* drawn from the target's size alone, so all folds share them */
} TfEvaluationSet;

/* Returns a new set for a model that was fitted to `problem`. `answers` holds the true pairs that
 * the fit did not see, and `undecided` those that count neither way. `undecided` and
 * `is_column_judged` may be NULL. The time is linear in the problem's size. */
TfEvaluationSet *tf_evaluation_set_new(const TfProblem *problem, GArray *rows,
                                       const TfSparse *answers, const TfSparse *undecided,
                                       const guint8 *is_column_judged);
void tf_evaluation_set_free(TfEvaluationSet *set);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfEvaluationSet, tf_evaluation_set_free)
