/* Holds the folds of the target on which the recommended method fits its members. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/regression/smoother.h"

/* Member m is fitted without fold (m % 5) % `count`. That makes the members differ, and leaves
 * unseen pairs on which to follow the fit and to train the stacker. */
#define TF_ENSEMBLE_FOLDS 5

/* The first `count` folds. Fold f hides a fifth of the annotated rows and a fifth of the other
 * rows' pairs. A target within one type loses only pairs. A fold depends only on the problem, and
 * not on `count`. */
typedef struct {
  guint count;
  TfTargetSplit *splits[TF_ENSEMBLE_FOLDS];
  /* The stacker is trained on the first so many, on these rows: unannotated and annotated ones. */
  guint n_trained;
  GArray *examples[TF_ENSEMBLE_FOLDS][2];
  /* The target, smoothed from a split's known pairs. If the members are fitted to samples, it has
   * only the `rows` of the fold's samples and examples; otherwise `rows` is NULL. */
  TfSparse *smoothed[TF_ENSEMBLE_FOLDS];
  GArray *rows[TF_ENSEMBLE_FOLDS];
  TfBlend blend; /* learnt on the first fold */
} TfFolds;

/* Returns `count` new folds, at least one, or NULL if `progress` is cancelled. A large target of
 * interactions or of sampled rows gets fewer, which the members share in turn. A fold costs a
 * tf_smoother_new() and a tf_smoother_apply(). */
TfFolds *tf_folds_new(const TfScaledProblem *scaled_problem, guint count,
                      const TfProgress *progress, GError **error);
void tf_folds_free(TfFolds *folds);

/* Releases the smoothed targets that only the members need. */
void tf_folds_drop_untrained(TfFolds *folds);

/* Sets `blend` as tf_folds_new() would, without smoothing a fold. Returns FALSE if `progress` is
 * cancelled. */
gboolean tf_folds_learn_blend(const TfScaledProblem *scaled_problem, TfBlend *blend,
                              const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFolds, tf_folds_free)
