/* Makes a hold-out: a copy of a problem in which some pairs or objects of the target are hidden, so
 * that a fit can be tested on them. */

#pragma once

#include "fit/ensemble/target-split.h"

/* What a hold-out hides. */
typedef enum {
  TF_HOLDOUT_PAIRS,   /* some known pairs */
  TF_HOLDOUT_OBJECTS, /* every pair of some annotated rows, which stay in the other sources */
  TF_HOLDOUT_COLUMNS, /* likewise, every pair of some columns */
  TF_N_HOLDOUT_KINDS,
} TfHoldoutKind;

/* The first so many kinds share a mixed hold-out. They also divide the check against time, and
 * settings are compared by them. */
#define TF_N_MIXED_KINDS TF_HOLDOUT_COLUMNS

/* This table gives each TfHoldoutKind a key, a title and a sentence of help. */
extern const TfChoice tf_holdout_kind_choices[];

/* A mixed hold-out hides one in this many annotated rows, and one in this many pairs of the other
 * rows. */
#define TF_MIXED_FOLDS 5

/* A problem with a part of its target hidden. A fit gets only `problem`, which lacks that part, so
 * the hidden pairs cannot affect the scaling, the initialization or the automatic settings. The
 * hold-out owns all its fields. */
typedef struct {
  TfProblem *problem;
  GArray *rows[TF_N_HOLDOUT_KINDS];     /* of guint: rows to evaluate, rising; may be empty */
  TfSparse *hidden[TF_N_HOLDOUT_KINDS]; /* their hidden pairs of positive value */
  /* Per column, whether it is evaluated; `hidden` has no pair in the others. A column must pass its
   * type's filter on the pairs that are left, or it would be there only because of hidden pairs. In
   * a target within one type it must not be a hidden object, and in a hold-out of columns it must
   * be a hidden one. */
  guint8 *is_column_judged;
  TfTargetSplit *split; /* that it was made from; NULL for measurements */
} TfHoldout;

/* Returns whether the target has enough positive pairs for a hold-out: ten, or three in
 * lists. */
gboolean tf_holdout_is_possible(const TfProblem *problem);

/* Returns whether a hold-out of this kind stands for some of the problem's candidates. Lists have
 * only pairs hidden, and columns are hidden only if other sources describe some that have no pair.
 */
gboolean tf_holdout_kind_applies(const TfProblem *problem, TfHoldoutKind kind);

/* Returns a new hold-out, which the caller frees with tf_holdout_free(). It hides fold number
 * `fold`, counted from 0, of a cross-validation with `folds` folds that are drawn from the
 * problem's seed. The time is linear in the target's rows and known pairs. */
TfHoldout *tf_holdout_new(const TfProblem *problem, TfHoldoutKind kind, guint fold, guint folds);

/* Returns a new hold-out that hides objects and pairs at once, so that one fit measures both kinds.
 * Of lists it hides only pairs.
 * The first TF_MIXED_FOLDS repeats hide disjoint sets of objects, and each further group of that
 * many repeats draws new folds. The caller frees it with tf_holdout_free(). */
TfHoldout *tf_holdout_new_mixed(const TfProblem *problem, guint repeat);

/* If judging all pairs of `holdout` would take more than `most_pairs`, this leaves only a random
 * sample of its columns judged, with about a tenth of that many pairs. */
void tf_holdout_sample_columns(TfHoldout *holdout, double most_pairs);

/* Returns whether `holdout` hides some pair and also leaves some pair to learn from. */
gboolean tf_holdout_is_usable(const TfHoldout *holdout);

void tf_holdout_free(TfHoldout *holdout);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfHoldout, tf_holdout_free)
