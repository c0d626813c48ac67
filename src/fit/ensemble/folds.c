#include "fit/ensemble/folds.h"

#include "base/argsort.h"
#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/examples.h"
#include "fit/ensemble/row-sample.h"

#define FOLD_STREAM 0xf01d

/* No scorer is trained on the folds of interactions, so they smooth only about so many pairs. */
#define MOST_SMOOTHED_LINKS 2e7

/* Members that see different samples of the rows differ enough, and the stacker then gains nothing
 * from more folds than this. */
#define MOST_SAMPLED_FOLDS 2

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

/* Returns the number of folds that hold TF_ENOUGH_HITS pairs, so a large target needs only one. */
static guint
count_trained(const TfScaledProblem *scaled_problem, guint count)
{
  double per_fold = (double)tf_sparse_count(scaled_problem->target->values) / TF_ENSEMBLE_FOLDS;

  return scaled_problem->problem->question == TF_QUESTION_ASSOCIATIONS
             ? (guint)fmin(ceil(TF_ENOUGH_HITS / per_fold), count)
             : 0;
}

static void
remove_repeats(GArray *rows)
{
  guint *items = (guint *)rows->data;
  guint count = 0;

  g_array_sort(rows, tf_compare_guints);
  for (guint i = 0; i < rows->len; i++)
    if (count == 0 || items[i] != items[count - 1])
      items[count++] = items[i];
  g_array_set_size(rows, count);
}

static void
choose_rows(TfFolds *folds, const TfScaledProblem *scaled_problem, guint fold)
{
  GArray *rows = folds->rows[fold] = tf_row_sample_choose(scaled_problem, fold);

  for (guint number = fold + folds->count; rows && number < TF_ENSEMBLE_FOLDS;
       number += folds->count) {
    g_autoptr(GArray) other = tf_row_sample_choose(scaled_problem, number);

    g_array_append_vals(rows, other->data, other->len);
  }
  for (guint annotated = 0; fold < folds->n_trained && annotated < 2; annotated++) {
    const GArray *examples = folds->examples[fold][annotated] =
        tf_examples_choose(scaled_problem, folds->splits[fold], (gboolean)annotated, TF_ENOUGH_HITS,
                           (guint64)fold << 32 | scaled_problem->plan->fit.seed);

    if (rows)
      g_array_append_vals(rows, examples->data, examples->len);
  }
  if (rows)
    remove_repeats(rows);
}

static gboolean
add_fold(TfFolds *folds, const TfScaledProblem *scaled_problem, guint fold,
         const TfProgress *progress, GError **error)
{
  const TfTargetSplit *split = folds->splits[fold] = hold_out(scaled_problem, fold);
  TfObjects objects = {scaled_problem->side_matrices, split->known, split->known->rows};
  g_autoptr(TfSmoother) smoother = tf_smoother_new(scaled_problem, split->known, progress, error);

  if (!smoother)
    return FALSE;
  if (fold == 0)
    folds->blend = tf_smoother_learn_blend(smoother, split->hidden);
  choose_rows(folds, scaled_problem, fold);
  folds->smoothed[fold] =
      tf_smoother_apply(smoother, &folds->blend, objects, folds->rows[fold], progress, error);
  return folds->smoothed[fold] != NULL;
}

typedef struct {
  TfFolds *folds;
  const TfScaledProblem *scaled_problem;
  const TfProgress *progress;
  gint done;
} Folding;

static gboolean
add_later_fold(gsize index, gpointer data, GError **error)
{
  Folding *folding = data;

  tf_progress_report(folding->progress, NULL,
                     (g_atomic_int_add(&folding->done, 1) + 1.0) / folding->folds->count);
  return add_fold(folding->folds, folding->scaled_problem, (guint)index + 1, folding->progress,
                  error);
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
  if (tf_row_sample_applies(scaled_problem->problem, scaled_problem->plan))
    count = MIN(count, MOST_SAMPLED_FOLDS);
  folds->count = count;
  folds->n_trained = count_trained(scaled_problem, count);
  if (!add_fold(folds, scaled_problem, 0, progress, error) ||
      !tf_parallel_try(count - 1, add_later_fold, &(Folding){folds, scaled_problem, progress, 0},
                       error))
    return NULL;
  return g_steal_pointer(&folds);
}

void
tf_folds_free(TfFolds *folds)
{
  for (guint fold = 0; fold < folds->count; fold++) {
    g_clear_pointer(&folds->splits[fold], tf_target_split_free);
    g_clear_pointer(&folds->examples[fold][FALSE], g_array_unref);
    g_clear_pointer(&folds->examples[fold][TRUE], g_array_unref);
    g_clear_pointer(&folds->smoothed[fold], tf_sparse_unref);
    g_clear_pointer(&folds->rows[fold], g_array_unref);
  }
  g_free(folds);
}

void
tf_folds_drop_untrained(TfFolds *folds)
{
  for (guint fold = folds->n_trained; fold < folds->count; fold++)
    g_clear_pointer(&folds->smoothed[fold], tf_sparse_unref);
}

gboolean
tf_folds_learn_blend(const TfScaledProblem *scaled_problem, TfBlend *blend,
                     const TfProgress *progress, GError **error)
{
  g_autoptr(TfTargetSplit) split = hold_out(scaled_problem, 0);
  g_autoptr(TfSmoother) smoother = tf_smoother_new(scaled_problem, split->known, progress, error);

  if (smoother)
    *blend = tf_smoother_learn_blend(smoother, split->hidden);
  return smoother != NULL;
}
