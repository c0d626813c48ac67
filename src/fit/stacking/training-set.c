#include "fit/stacking/training-set-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/ensemble.h"

/* More hidden pairs than this do not improve the network's few hundred weights. */
#define ENOUGH_HITS 12000
#define MISSES_PER_HIT 16
#define MOST_MISSES 250000

typedef struct {
  const TfTrainingInputs *inputs;
  guint fold;
  const TfTargetSplit *split;
  TfMember *members; /* those fitted without the fold, with predictors that also lack it */
  guint n_members;
  const TfProgress *progress;
} FoldData;

static void
clear_fold_data(FoldData *fold_data)
{
  for (guint m = 0; m < fold_data->n_members; m++)
    tf_member_clear_predictor(&fold_data->members[m]);
  g_free(fold_data->members);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FoldData, clear_fold_data)

static gboolean
fit_predictor(gsize index, gpointer data, GError **error)
{
  const FoldData *fold_data = data;
  const TfScaledProblem *scaled_problem = fold_data->inputs->scaled_problem;
  guint number = fold_data->fold + (guint)index * TF_ENSEMBLE_FOLDS;
  const TfMember *original = &fold_data->inputs->members[number];
  TfMember *member = &fold_data->members[index];

  member->factors = original->factors;
  member->fold_in = original->fold_in;
  return tf_member_fit_predictor(member, scaled_problem,
                                 fold_data->inputs->folds->smoothed[fold_data->fold],
                                 fold_data->progress, error);
}

static gboolean
is_example(const FoldData *fold_data, gboolean annotated, guint row)
{
  const TfTargetSplit *split = fold_data->split;

  if (!split->is_judged[TF_ROWS][row] ||
      annotated != (tf_sparse_count_in_row(split->known, row) > 0))
    return FALSE;
  return annotated || split->is_row_hidden[row] ||
         tf_scaled_problem_has_background(fold_data->inputs->scaled_problem);
}

/* Returns random rows for one of the two networks, up to the first that brings their hidden pairs
 * to ENOUGH_HITS. `hits` receives the number of those pairs. */
static GArray *
choose_rows(const FoldData *fold_data, gboolean annotated, guint64 seed, guint *hits)
{
  const TfSparse *hidden = fold_data->split->hidden;
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  TfRandom random = tf_random_make(seed, annotated);
  g_autofree guint *order = tf_random_permutation(&random, hidden->rows);

  *hits = 0;
  for (guint i = 0; i < hidden->rows && *hits < ENOUGH_HITS; i++)
    if (is_example(fold_data, annotated, order[i])) {
      g_array_append_val(rows, order[i]);
      *hits += tf_sparse_count_in_row(hidden, order[i]);
    }
  return rows;
}

static gboolean
sample(const FoldData *fold_data, const TfFeatureSet *features, gboolean annotated,
       TfSamples *samples, GError **error)
{
  const TfScaledProblem *scaled_problem = fold_data->inputs->scaled_problem;
  guint64 seed = tf_ensemble_get_seed(scaled_problem, fold_data->fold);
  guint hits = 0;
  g_autoptr(GArray) rows = choose_rows(fold_data, annotated, seed, &hits);
  TfObjects objects = {scaled_problem->side_matrices, features->known, features->known->rows};
  g_autoptr(TfFeatureContext) context =
      tf_feature_context_new(features, fold_data->members, fold_data->n_members, objects, rows,
                             fold_data->progress, error);

  return context && tf_samples_collect(samples, context, fold_data->split, rows,
                                       MIN(hits * MISSES_PER_HIT, MOST_MISSES), seed,
                                       fold_data->progress, error);
}

static gboolean
collect_fold(const TfTrainingInputs *inputs, guint fold, TfSamples *annotated,
             TfSamples *unannotated, const TfProgress *progress, GError **error)
{
  guint n_members = (inputs->n_members - fold + TF_ENSEMBLE_FOLDS - 1) / TF_ENSEMBLE_FOLDS;
  g_auto(FoldData) fold_data = {
      inputs, fold, inputs->folds->splits[fold], g_new0(TfMember, n_members), n_members, progress};

  if (!tf_parallel_try(n_members, fit_predictor, &fold_data, error))
    return FALSE;

  g_autoptr(TfFeatureSet) features = tf_feature_set_new(
      inputs->scaled_problem, fold_data.split->known, inputs->fixed, progress, error);
  return features && sample(&fold_data, features, TRUE, annotated, error) &&
         sample(&fold_data, features, FALSE, unannotated, error);
}

guint
tf_training_set_count_folds(const TfScaledProblem *scaled_problem)
{
  double per_fold = (double)tf_sparse_count(scaled_problem->target->values) / TF_ENSEMBLE_FOLDS;

  return (guint)fmin(ceil(ENOUGH_HITS / per_fold),
                     MIN(scaled_problem->plan->fit.members, TF_ENSEMBLE_FOLDS));
}

gboolean
tf_training_set_build(const TfTrainingInputs *inputs, TfSamples *annotated, TfSamples *unannotated,
                      const TfProgress *progress, GError **error)
{
  guint folds = tf_training_set_count_folds(inputs->scaled_problem);

  for (guint fold = 0; fold < folds; fold++) {
    if (!collect_fold(inputs, fold, annotated, unannotated, progress, error))
      return FALSE;
    tf_progress_report(progress, NULL, (fold + 1.0) / folds);
  }
  return TRUE;
}
