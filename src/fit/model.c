#include "config.h"

#include "fit/model.h"

#include "base/parallel.h"
#include "fit/ensemble/ensemble.h"
#include "fit/stacking/stacker.h"

#include <glib/gi18n.h>

/* The share of a fit's time that factorizing takes. */
#define CLASSIC_FACTORIZING 0.9
#define RECOMMENDED_FACTORIZING 0.5
#define FITTING_PREDICTORS 0.3 /* of the rest */

TfModel *
tf_model_new(TfProblem *problem)
{
  TfModel *model = g_atomic_rc_box_new0(TfModel);

  model->problem = tf_problem_ref(problem);
  model->plan = tf_plan_new(problem);
  model->scaled_problem = tf_scaled_problem_new(problem, model->plan);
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
fit_predictors(gsize index, gpointer data, GError **error)
{
  const PredictorJob *job = data;
  const TfScaledProblem *scaled_problem = job->model->scaled_problem;

  tf_progress_report(job->progress, NULL,
                     FITTING_PREDICTORS * (double)index / job->model->n_members);
  return tf_member_fit_predictors(
      &job->model->members[index], scaled_problem, scaled_problem->target->values,
      tf_ensemble_get_seed(scaled_problem, index), job->progress, error);
}

gboolean
tf_model_complete(TfModel *model, const TfProgress *progress, GError **error)
{
  TfProgress stacking = tf_progress_slice(progress, FITTING_PREDICTORS, 1);

  tf_progress_report(progress, _("Folding in"), 0);
  if (!tf_parallel_try(model->n_members, fit_predictors, &(PredictorJob){model, progress}, error))
    return FALSE;
  if (tf_scaled_problem_is_classic(model->scaled_problem))
    return TRUE;
  tf_progress_report(&stacking, _("Weighing the evidence"), 0);
  model->stacker =
      tf_stacker_new(model->scaled_problem, model->members, model->n_members, &stacking, error);
  return model->stacker != NULL;
}

TfModel *
tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data, const TfProgress *progress,
             GError **error)
{
  double share =
      problem->fit.method == TF_METHOD_CLASSIC ? CLASSIC_FACTORIZING : RECOMMENDED_FACTORIZING;
  TfProgress factorizing = tf_progress_slice(progress, 0, share);
  TfProgress completing = tf_progress_slice(progress, share, 1);

  tf_progress_report(progress, _("Fitting"), 0);

  g_autoptr(TfModel) model = tf_model_new(problem);
  if (!tf_ensemble_fit(model->scaled_problem, model->members, on_step, data, &factorizing, error) ||
      !tf_model_complete(model, &completing, error))
    return NULL;
  return g_steal_pointer(&model);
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

  g_clear_pointer(&model->stacker, tf_stacker_free);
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
