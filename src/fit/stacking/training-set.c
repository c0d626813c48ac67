#include "fit/stacking/training-set-private.h"

#include "fit/ensemble/ensemble.h"
#include "fit/ensemble/examples.h"

/* The members that were fitted without a fold, with predictors that also lack it. */
typedef struct {
  TfMember *members;
  guint count;
} FoldMembers;

static FoldMembers
fold_members_make(const TfMember *members, guint n_members, guint fold)
{
  FoldMembers own = {g_new0(TfMember, n_members), 0};

  for (guint m = fold; m < n_members; m += TF_ENSEMBLE_FOLDS)
    own.members[own.count++] =
        (TfMember){.factors = members[m].factors, .fold_in = members[m].fold_in};
  return own;
}

static void
fold_members_clear(FoldMembers *own)
{
  for (guint m = 0; m < own->count; m++)
    tf_member_clear_predictor(&own->members[m]);
  g_free(own->members);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FoldMembers, fold_members_clear)

/* `samples` holds the unannotated and the annotated ones. */
static gboolean
collect_fold(const TfScaledProblem *scaled_problem, const TfFolds *folds, guint fold,
             FoldMembers *own, TfSamples *const *samples, const TfProgress *progress,
             GError **error)
{
  TfSparse *known = folds->splits[fold]->known;
  g_autoptr(TfFeatureSet) features = tf_feature_set_new(scaled_problem, known, progress, error);

  if (!features ||
      !tf_members_fit_predictors(own->members, own->count, scaled_problem, folds->smoothed[fold],
                                 folds->rows[fold], progress, error))
    return FALSE;

  g_autoptr(TfFeatureContext) context = tf_feature_context_new(
      features, (TfObjects){scaled_problem->side_matrices, known, known->rows});
  for (gboolean annotated = FALSE; annotated <= TRUE; annotated++) {
    g_autoptr(GArray) rows =
        tf_examples_select(folds->examples[fold][annotated], folds->splits[fold], annotated);
    g_auto(TfSamples) part = {0};

    tf_samples_init(&part, samples[annotated]->n_features);
    if (!tf_samples_collect(&part, context, folds->splits[fold], folds->smoothed[fold], rows,
                            tf_ensemble_get_seed(scaled_problem, fold), progress, error))
      return FALSE;
    tf_samples_set_estimates(&part, context, own->members, own->count);
    tf_samples_append(samples[annotated], &part, 1);
  }
  return TRUE;
}

gboolean
tf_training_set_build(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                      const TfMember *members, guint n_members, TfSamples *annotated,
                      TfSamples *unannotated, const TfProgress *progress, GError **error)
{
  for (guint fold = 0; fold < folds->n_trained; fold++) {
    g_auto(FoldMembers) own = fold_members_make(members, n_members, fold);

    if (!collect_fold(scaled_problem, folds, fold, &own, (TfSamples *[]){unannotated, annotated},
                      progress, error))
      return FALSE;
    tf_progress_report(progress, NULL, (fold + 1.0) / folds->n_trained);
  }
  return TRUE;
}
