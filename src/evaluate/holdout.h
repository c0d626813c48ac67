#pragma once

#include "study/problem.h"

typedef enum {
  TF_HIDE_PAIRS,   /* some known pairs */
  TF_HIDE_OBJECTS, /* every pair of some annotated rows, which stay in the other sources */
  TF_N_HIDINGS,
} TfHiding;

/* A key, a title and a sentence of help; indexed by TfHiding. */
extern const TfChoice tf_hiding_choices[];

/* A mixed split hides one in this many annotated rows, and one in this many pairs of the rest. */
#define TF_MIXED_FOLDS 5

/* A problem with a part of its target hidden. A fit gets only `problem`, which holds no trace of
 * that part, so neither can its scaling, its start or its automatic settings. */
typedef struct {
  TfProblem *problem;
  GArray *rows[TF_N_HIDINGS];     /* of guint: the rows to judge, rising; may be empty */
  TfSparse *hidden[TF_N_HIDINGS]; /* their hidden pairs of positive value */
} TfSplit;

/* Whether the target has enough pairs for a measure to mean anything. */
gboolean tf_split_is_possible(const TfProblem *problem);

/* One fold of a cross-validation, drawn from the problem's seed. */
TfSplit *tf_split_new(const TfProblem *problem, TfHiding hiding, guint fold, guint folds);

/* Hides objects and pairs at once, so that one fit answers both questions. The first
 * TF_MIXED_FOLDS repeats hide different objects, and later ones draw afresh. */
TfSplit *tf_split_new_mixed(const TfProblem *problem, guint repeat);

/* Whether it hides something and leaves something to learn from. */
gboolean tf_split_is_usable(const TfSplit *split);

void tf_split_free(TfSplit *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSplit, tf_split_free)
