#include "fit/ensemble/folds.h"

#include "base/random.h"

#define FOLD_STREAM 0xf01d

/* No scorer is trained on the folds of interactions, so they smooth only about so many pairs. */
#define MOST_SMOOTHED_LINKS 2e7

/* Within one type a hidden row would take its column with it, and the member could never vote for
 * that column. */
static TfTargetSplit *
hold_out(const TfScaledProblem *scaled_problem, guint fold)
{
  TfRandom random = tf_random_make(scaled_problem->plan->fit.seed, FOLD_STREAM);
  TfFold part = {fold, TF_ENSEMBLE_FOLDS};
  TfFold rows = tf_problem_has_loop_target(scaled_problem->problem) ? (TfFold){0, 0} : part;

  return tf_target_split_new(scaled_problem->problem, rows, part, tf_random_next(&random));
}

static gboolean
add_fold(TfFolds *folds, const TfScaledProblem *scaled_problem, const TfProgress *progress,
         GError **error)
{
  guint fold = folds->count++;
  const TfTargetSplit *split = folds->splits[fold] = hold_out(scaled_problem, fold);
  TfObjects objects = {scaled_problem->side_matrices, split->known, split->known->rows};
  g_autoptr(TfSmoother) smoother = tf_smoother_new(scaled_problem, split->known, progress, error);

  if (!smoother)
    return FALSE;
  if (fold == 0)
    folds->blend = tf_smoother_learn_blend(smoother, split->hidden);
  folds->smoothed[fold] = tf_smoother_apply(smoother, &folds->blend, objects, progress, error);
  return folds->smoothed[fold] != NULL;
}

TfFolds *
tf_folds_new(const TfScaledProblem *scaled_problem, guint count, const TfProgress *progress,
             GError **error)
{
  g_return_val_if_fail(count >= 1 && count <= TF_ENSEMBLE_FOLDS, NULL);

  g_autoptr(TfFolds) folds = g_new0(TfFolds, 1);
  double rows = scaled_problem->target->values->rows;

  if (scaled_problem->problem->question == TF_QUESTION_INTERACTIONS)
    count = (guint)fmin(ceil(MOST_SMOOTHED_LINKS / (rows * rows)), count);
  while (folds->count < count) {
    if (!add_fold(folds, scaled_problem, progress, error))
      return NULL;
    tf_progress_report(progress, NULL, (double)folds->count / count);
  }
  return g_steal_pointer(&folds);
}

void
tf_folds_free(TfFolds *folds)
{
  for (guint fold = 0; fold < folds->count; fold++) {
    tf_target_split_free(folds->splits[fold]);
    g_clear_pointer(&folds->smoothed[fold], tf_sparse_unref);
  }
  g_free(folds);
}
