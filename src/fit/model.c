#include "config.h"

#include "fit/model.h"

#include "base/parallel.h"
#include "fit/association-scorer.h"
#include "fit/ensemble/ensemble.h"
#include "fit/interactions/interaction-scorer.h"
#include "fit/lists/list-scorer.h"
#include "fit/measurements/completion.h"
#include "fit/stacking/stacker.h"

#include <glib/gi18n.h>

/* The shares of a fit's time that have passed at the end of each stage. */
#define CLASSIC_FACTORIZING 0.9
#define SMOOTHING 0.1
#define RECOMMENDED_FACTORIZING 0.6
#define FITTING_PREDICTORS 0.4 /* of the rest */

static TfModel *
new_without_members(TfProblem *problem)
{
  TfModel *model = g_atomic_rc_box_new0(TfModel);

  model->problem = tf_problem_ref(problem);
  model->plan = tf_plan_new(problem);
  model->scaled_problem = tf_scaled_problem_new(problem, model->plan);
  return model;
}

TfModel *
tf_model_new(TfProblem *problem)
{
  TfModel *model = new_without_members(problem);

  model->n_members = model->plan->fit.members;
  model->members = g_new(TfMember, model->n_members);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_init(&model->members[m]);
  return model;
}

typedef struct {
  TfModel *model;
  const TfProgress *progress;
} PredictorJob;

static gboolean
fit_predictor(gsize index, gpointer data, GError **error)
{
  const PredictorJob *job = data;
  const TfModel *model = job->model;

  tf_progress_report(job->progress, NULL, FITTING_PREDICTORS * (double)index / model->n_members);
  return tf_member_fit_predictor(&model->members[index], model->scaled_problem,
                                 model->smoothed ? model->smoothed
                                                 : model->scaled_problem->target->values,
                                 job->progress, error);
}

static gboolean
smooth_target(TfModel *model, const TfBlend *blend, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;
  TfSparse *known = scaled_problem->target->values;
  TfObjects objects = {scaled_problem->side_matrices, known, known->rows};

  model->blend = *blend;
  model->smoother = tf_smoother_new(scaled_problem, known, progress, error);
  if (model->smoother)
    model->smoothed = tf_smoother_apply(model->smoother, blend, objects, progress, error);
  return model->smoothed != NULL;
}

static gboolean
has_measurements(const TfModel *model)
{
  return model->problem->question == TF_QUESTION_MEASUREMENTS;
}

static TfScorer *
make_scorer(const TfModel *model, const TfFolds *folds, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;

  switch (model->problem->question) {
  case TF_QUESTION_LIST:
    return tf_list_scorer_new(scaled_problem, progress, error);
  case TF_QUESTION_MEASUREMENTS:
    return tf_completion_new(scaled_problem, progress, error);
  case TF_QUESTION_INTERACTIONS:
    return tf_interaction_scorer_new(scaled_problem, progress, error);
  default:
    return tf_association_scorer_new(scaled_problem, folds, model->members, model->n_members,
                                     progress, error);
  }
}

/* `folds` is NULL unless the target is smoothed. */
static gboolean
complete(TfModel *model, const TfFolds *folds, const TfProgress *progress, GError **error)
{
  TfProgress stacking = tf_progress_slice(progress, FITTING_PREDICTORS, 1);

  tf_progress_report(progress, _("Folding in"), 0);
  if ((folds && !smooth_target(model, &folds->blend, progress, error)) ||
      !tf_parallel_try(model->n_members, fit_predictor, &(PredictorJob){model, progress}, error))
    return FALSE;
  if (!folds)
    return TRUE;
  tf_progress_report(&stacking, _("Weighing the evidence"), 0);
  model->scorer = make_scorer(model, folds, &stacking, error);
  return model->scorer != NULL;
}

static gboolean
fill_measurements(TfModel *model, const TfProgress *progress, GError **error)
{
  tf_progress_report(progress, _("Predicting the missing values"), 0);
  if (!tf_scaled_problem_is_classic(model->scaled_problem)) {
    model->scorer = make_scorer(model, NULL, progress, error);
    if (!model->scorer)
      return FALSE;
  }
  model->smoothed = tf_completion_fill(model->scorer, model->scaled_problem);
  return TRUE;
}

/* Prepares what the members factorize. If that is a smoothed target, `*folds` is set to `count` new
 * folds. */
static gboolean
prepare_target(TfModel *model, guint count, TfFolds **folds, const TfProgress *progress,
               GError **error)
{
  TfProgress smoothing = tf_progress_slice(progress, 0, SMOOTHING);

  if (has_measurements(model))
    return fill_measurements(model, &smoothing, error);
  if (tf_scaled_problem_is_classic(model->scaled_problem))
    return TRUE;
  tf_progress_report(&smoothing, _("Smoothing the target"), 0);
  *folds = tf_folds_new(model->scaled_problem, count, &smoothing, error);
  return *folds != NULL;
}

gboolean
tf_model_complete(TfModel *model, const TfProgress *progress, GError **error)
{
  TfProgress completing = tf_progress_slice(progress, SMOOTHING, 1);
  g_autoptr(TfFolds) folds = NULL;
  guint count = model->problem->question == TF_QUESTION_ASSOCIATIONS
                    ? tf_stacker_count_folds(model->scaled_problem)
                    : 1;

  return prepare_target(model, count, &folds, progress, error) &&
         complete(model, folds, &completing, error);
}

TfModel *
tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data, const TfProgress *progress,
             GError **error)
{
  gboolean is_classic = problem->fit.method == TF_METHOD_CLASSIC;
  double end = is_classic ? CLASSIC_FACTORIZING : RECOMMENDED_FACTORIZING;
  TfProgress factorizing = tf_progress_slice(progress, is_classic ? 0 : SMOOTHING, end);
  TfProgress completing = tf_progress_slice(progress, end, 1);

  tf_progress_report(progress, _("Fitting"), 0);

  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autoptr(TfFolds) folds = NULL;
  if (!prepare_target(model, MIN(model->n_members, TF_ENSEMBLE_FOLDS), &folds, progress, error))
    return NULL;
  tf_progress_report(&factorizing, _("Fitting"), 0);
  if (!tf_ensemble_fit(model->scaled_problem, folds, model->smoothed, model->members, on_step, data,
                       &factorizing, error))
    return NULL;
  return complete(model, folds, &completing, error) ? g_steal_pointer(&model) : NULL;
}

static TfModel *
fit_without_members(TfProblem *problem, const TfProgress *progress, GError **error)
{
  if (problem->fit.method == TF_METHOD_CLASSIC)
    return tf_model_fit(problem, NULL, NULL, progress, error);

  g_autoptr(TfModel) model = new_without_members(problem);
  model->scorer = make_scorer(model, NULL, progress, error);
  return model->scorer ? g_steal_pointer(&model) : NULL;
}

TfModel *
tf_model_fit_scorer(TfProblem *problem, const TfProgress *progress, GError **error)
{
  return problem->question == TF_QUESTION_ASSOCIATIONS
             ? tf_model_fit(problem, NULL, NULL, progress, error)
             : fit_without_members(problem, progress, error);
}

TfModel *
tf_model_fit_new_columns(TfProblem *problem, const TfProgress *progress, GError **error)
{
  g_return_val_if_fail(problem->question == TF_QUESTION_ASSOCIATIONS, NULL);

  return fit_without_members(problem, progress, error);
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
  g_clear_pointer(&model->smoother, tf_smoother_free);
  g_clear_pointer(&model->smoothed, tf_sparse_unref);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_clear(&model->members[m]);
  g_free(model->members);
  tf_scaled_problem_free(model->scaled_problem);
  tf_plan_free(model->plan);
  tf_problem_unref(model->problem);
}

void
tf_model_unref(TfModel *model)
{
  g_atomic_rc_box_release_full(model, clear);
}
