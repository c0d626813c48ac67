/* Holds the folds of the target on which the recommended method fits its members. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/regression/smoother.h"

/* Member m is fitted without fold m % `count`. That makes the members differ, and leaves
 * unseen pairs on which to follow the fit and to train the stacker. */
#define TF_ENSEMBLE_FOLDS 5

/* The first `count` folds. Fold f hides a fifth of the annotated rows and a fifth of the other
 * rows' pairs. A target within one type loses only pairs. A fold depends only on the problem, and
 * not on `count`. */
typedef struct {
  guint count;
  TfTargetSplit *splits[TF_ENSEMBLE_FOLDS];
  TfSparse *smoothed[TF_ENSEMBLE_FOLDS]; /* the target, smoothed from a split's known pairs */
  TfBlend blend;                         /* learnt on the first fold */
} TfFolds;

/* Returns `count` new folds, at least one, or NULL if `progress` is cancelled. A large target of
 * interactions gets fewer, which the members share in turn. A fold costs a tf_smoother_new() and a
 * tf_smoother_apply(). */
TfFolds *tf_folds_new(const TfScaledProblem *scaled_problem, guint count,
                      const TfProgress *progress, GError **error);
void tf_folds_free(TfFolds *folds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFolds, tf_folds_free)
