#include "config.h"

#include "fit/model-private.h"

#include "fit/association-scorer.h"
#include "fit/ensemble/ensemble.h"
#include "fit/ensemble/operands.h"
#include "fit/interactions/interaction-scorer.h"
#include "fit/lists/list-scorer.h"
#include "fit/measurements/completion.h"
#include "fit/shortlist.h"
#include "fit/stacking/stacker.h"

#include <glib/gi18n.h>

/* The shares of a fit's time that have passed at the end of each stage. */
#define CLASSIC_FACTORIZING 0.9
#define SMOOTHING 0.2
#define RECOMMENDED_FACTORIZING 0.5
#define FITTING_PREDICTORS 0.35 /* of the rest */

TfModel *
tf_model_new_like(TfProblem *problem, const TfModel *donor, gboolean has_members,
                  const TfProgress *progress, GError **error)
{
  g_autoptr(TfModel) model = g_atomic_rc_box_new0(TfModel);

  model->problem = tf_problem_ref(problem);
  model->plan = tf_plan_new(problem);
  model->scaled_problem = tf_scaled_problem_new_like(
      problem, model->plan, donor ? donor->scaled_problem : NULL, progress, error);
  if (!model->scaled_problem)
    return NULL;
  if (tf_shortlist_applies(problem))
    g_ptr_array_add(model->plan->notes,
                    g_strdup(_("The target is too large to score whole. The candidates come from "
                               "each row’s most promising pairs, and the check judges a sample of "
                               "the columns. The list of a single row or column is complete.")));
  model->n_members = has_members ? model->plan->fit.members : 0;
  model->members = g_new(TfMember, model->n_members);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_init(&model->members[m]);
  return g_steal_pointer(&model);
}

TfModel *
tf_model_new(TfProblem *problem)
{
  return tf_model_new_like(problem, NULL, TRUE, NULL, NULL);
}

TfModel *
tf_model_new_donor(TfProblem *problem, const TfProgress *progress)
{
  return tf_model_new_like(problem, NULL, FALSE, progress, NULL);
}

gboolean
tf_model_smooth_target(TfModel *model, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;
  TfSparse *known = scaled_problem->target->values;
  TfObjects objects = {scaled_problem->side_matrices, known, known->rows};

  model->smoother = tf_smoother_new(scaled_problem, known, progress, error);
  if (model->smoother)
    model->smoothed =
        tf_smoother_apply(model->smoother, &model->blend, objects, NULL, progress, error);
  return model->smoothed != NULL;
}

static gboolean
has_measurements(const TfModel *model)
{
  return model->problem->question == TF_QUESTION_MEASUREMENTS;
}

static gboolean
has_smoother(const TfModel *model)
{
  return !tf_scaled_problem_is_classic(model->scaled_problem) && !has_measurements(model);
}

/* A stacker is trained on `folds`, unless that is NULL. */
static TfScorer *
make_association_scorer(TfModel *model, const TfFolds *folds, const TfProgress *progress,
                        GError **error)
{
  TfScorer *stacker = NULL;

  if (model->n_members > 0) {
    stacker = tf_stacker_new(model->scaled_problem, folds, model->smoothed, model->members,
                             model->n_members, &model->weighing, progress, error);
    if (!stacker)
      return NULL;
  }
  return tf_association_scorer_new(model->scaled_problem, stacker, progress, error);
}

static gboolean
make_scorer(TfModel *model, const TfFolds *folds, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;

  switch (model->problem->question) {
  case TF_QUESTION_LIST:
    model->scorer = tf_list_scorer_new(scaled_problem, progress, error);
    break;
  case TF_QUESTION_MEASUREMENTS:
    model->scorer = tf_completion_new(scaled_problem, progress, error);
    break;
  case TF_QUESTION_INTERACTIONS:
    model->scorer = tf_interaction_scorer_new(scaled_problem, progress, error);
    break;
  default:
    model->scorer = make_association_scorer(model, folds, progress, error);
  }
  return model->scorer != NULL;
}

/* The members' predictors are fitted unless they are there. `folds` is NULL unless the model is
 * being fitted to a smoothed target. */
static gboolean
complete(TfModel *model, const TfFolds *folds, const TfProgress *progress, GError **error)
{
  TfProgress stacking = tf_progress_slice(progress, FITTING_PREDICTORS, 1);

  tf_progress_report(progress, _("Folding in"), 0);
  if (has_smoother(model) && !tf_model_smooth_target(model, progress, error))
    return FALSE;
  if (!model->members[0].predictor.columns &&
      !tf_members_fit_predictors(model->members, model->n_members, model->scaled_problem,
                                 model->smoothed ?: model->scaled_problem->target->values, NULL,
                                 progress, error))
    return FALSE;
  if (!has_smoother(model))
    return TRUE;
  tf_progress_report(&stacking, _("Weighing the evidence"), 0);
  return make_scorer(model, folds, &stacking, error);
}

static gboolean
fill_measurements(TfModel *model, const TfProgress *progress, GError **error)
{
  TfProgress filling = tf_progress_slice(progress, 0, SMOOTHING);

  tf_progress_report(&filling, _("Predicting the missing values"), 0);
  if (!tf_scaled_problem_is_classic(model->scaled_problem) &&
      !make_scorer(model, NULL, &filling, error))
    return FALSE;
  model->smoothed = tf_completion_fill(model->scorer, model->scaled_problem);
  return TRUE;
}

gboolean
tf_model_complete(TfModel *model, const TfProgress *progress, GError **error)
{
  TfProgress completing = tf_progress_slice(progress, SMOOTHING, 1);

  for (guint m = 0; m < model->n_members; m++)
    model->members[m].fold_in = tf_fold_in_new(model->scaled_problem, model->members[m].factors);
  return (!has_measurements(model) || fill_measurements(model, progress, error)) &&
         complete(model, NULL, &completing, error);
}

/* Prepares what the members factorize. If that is a smoothed target, `*folds` is set to new folds.
 */
static gboolean
prepare_target(TfModel *model, TfFolds **folds, const TfProgress *progress, GError **error)
{
  TfProgress smoothing = tf_progress_slice(progress, 0, SMOOTHING);

  if (!has_smoother(model))
    return !has_measurements(model) || fill_measurements(model, progress, error);
  tf_progress_report(&smoothing, _("Smoothing the target"), 0);
  *folds = tf_folds_new(model->scaled_problem, MIN(model->n_members, TF_ENSEMBLE_FOLDS), &smoothing,
                        error);
  if (*folds)
    model->blend = (*folds)->blend;
  return *folds != NULL;
}

/* With `refits_sides`, the members' factors are whole. */
static gboolean
fit(TfModel *model, gboolean refits_sides, TfStepFunc on_step, gpointer data,
    const TfProgress *progress, GError **error)
{
  gboolean is_classic = tf_scaled_problem_is_classic(model->scaled_problem);
  double end = is_classic ? CLASSIC_FACTORIZING : RECOMMENDED_FACTORIZING;
  TfProgress factorizing = tf_progress_slice(progress, is_classic ? 0 : SMOOTHING, end);
  TfProgress completing = tf_progress_slice(progress, end, 1);
  g_autoptr(TfFolds) folds = NULL;

  if (!prepare_target(model, &folds, progress, error))
    return FALSE;
  tf_progress_report(&factorizing, _("Fitting"), 0);

  g_autoptr(GPtrArray) operands =
      tf_operands_new(model->scaled_problem, model->smoothed, progress, error);
  TfEnsembleInputs inputs = {model->scaled_problem, operands, folds ? folds->count : 0,
                             folds ? folds->smoothed : NULL, folds ? folds->splits : NULL};
  if (!operands || !tf_ensemble_fit(&inputs, model->members, on_step, data, &factorizing, error))
    return FALSE;
  if (folds)
    tf_folds_drop_untrained(folds);
  /* The stacker must be trained first, since the completed factors have seen every fold. */
  return complete(model, folds, &completing, error) &&
         tf_ensemble_complete(&inputs, model->members, refits_sides, progress, error);
}

TfModel *
tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data, const TfProgress *progress,
             GError **error)
{
  tf_progress_report(progress, _("Fitting"), 0);

  g_autoptr(TfModel) model = tf_model_new_like(problem, NULL, TRUE, progress, error);
  return model && fit(model, TRUE, on_step, data, progress, error) ? g_steal_pointer(&model) : NULL;
}

static TfModel *
fit_scorer(TfProblem *problem, const TfModel *donor, gboolean needs_members,
           const TfProgress *progress, GError **error)
{
  gboolean has_members = needs_members || problem->fit.method == TF_METHOD_CLASSIC;
  g_autoptr(TfModel) model = tf_model_new_like(problem, donor, has_members, progress, error);

  if (!model || (has_members ? !fit(model, FALSE, NULL, NULL, progress, error)
                             : !make_scorer(model, NULL, progress, error)))
    return NULL;
  return g_steal_pointer(&model);
}

TfModel *
tf_model_fit_scorer(TfProblem *problem, const TfModel *donor, const TfProgress *progress,
                    GError **error)
{
  return fit_scorer(problem, donor, problem->question == TF_QUESTION_ASSOCIATIONS, progress, error);
}

TfModel *
tf_model_fit_new_columns(TfProblem *problem, const TfModel *donor, const TfProgress *progress,
                         GError **error)
{
  g_return_val_if_fail(problem->question == TF_QUESTION_ASSOCIATIONS, NULL);

  return fit_scorer(problem, donor, FALSE, progress, error);
}

TfModel *
tf_model_ref(TfModel *model)
{
  return g_atomic_rc_box_acquire(model);
}

static void
clear(gpointer data)
{
  TfModel *model = data;

  g_clear_pointer(&model->scorer, tf_scorer_free);
  tf_weighing_clear(&model->weighing);
  g_clear_pointer(&model->smoother, tf_smoother_free);
  g_clear_pointer(&model->smoothed, tf_sparse_unref);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_clear(&model->members[m]);
  g_free(model->members);
  g_clear_pointer(&model->scaled_problem, tf_scaled_problem_free);
  tf_plan_free(model->plan);
  tf_problem_unref(model->problem);
}

void
tf_model_unref(TfModel *model)
{
  g_atomic_rc_box_release_full(model, clear);
}
