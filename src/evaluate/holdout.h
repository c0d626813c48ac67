#pragma once

#include "study/problem.h"

typedef enum {
  TF_HOLDOUT_PAIRS,   /* some known pairs */
  TF_HOLDOUT_OBJECTS, /* every pair of some annotated rows, which stay in the other sources */
  TF_N_HOLDOUT_KINDS,
} TfHoldoutKind;

/* A key, a title and a sentence of help; indexed by TfHoldoutKind. */
extern const TfChoice tf_holdout_kind_choices[];

/* A mixed split hides one in this many annotated rows, and one in this many pairs of the rest. */
#define TF_MIXED_FOLDS 5

/* A problem with a part of its target hidden. A fit gets only `problem`, which holds no trace of
 * that part, so neither can its scaling, its start or its automatic settings. */
typedef struct {
  TfProblem *problem;
  GArray *rows[TF_N_HOLDOUT_KINDS];     /* of guint: the rows to judge, rising; may be empty */
  TfSparse *hidden[TF_N_HOLDOUT_KINDS]; /* their hidden pairs of positive value */
} TfHoldout;

/* Whether the target has enough pairs for a measure to mean anything. */
gboolean tf_holdout_is_possible(const TfProblem *problem);

/* One fold of a cross-validation, drawn from the problem's seed. */
TfHoldout *tf_holdout_new(const TfProblem *problem, TfHoldoutKind holdout_kind, guint fold,
                          guint folds);

/* Hides objects and pairs at once, so that one fit answers both questions. The first
 * TF_MIXED_FOLDS repeats hide different objects, and later ones draw afresh. */
TfHoldout *tf_holdout_new_mixed(const TfProblem *problem, guint repeat);

/* Whether it hides something and leaves something to learn from. */
gboolean tf_holdout_is_usable(const TfHoldout *split);

void tf_holdout_free(TfHoldout *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfHoldout, tf_holdout_free)
