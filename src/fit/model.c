#include "config.h"

#include "fit/model.h"

#include "base/parallel.h"
#include "fit/ensemble/ensemble.h"
#include "fit/stacking/stacker.h"

#include <glib/gi18n.h>

/* The share of a fit's time that factorizing takes. */
#define CLASSIC_FACTORIZING 0.9
#define RECOMMENDED_FACTORIZING 0.5
#define READING_OUT 0.3 /* of the rest */

TfModel *
tf_model_new(TfProblem *problem)
{
  TfModel *model = g_atomic_rc_box_new0(TfModel);

  model->problem = tf_problem_ref(problem);
  model->plan = tf_plan_new(problem);
  model->setup = tf_setup_new(problem, model->plan);
  model->n_members = model->plan->fit.members;
  model->members = g_new(TfMember, model->n_members);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_init(&model->members[m]);
  return model;
}

typedef struct {
  TfModel *model;
  const TfWork *work;
} Reading;

static gboolean
read_out(gsize index, gpointer data, GError **error)
{
  const Reading *reading = data;
  const TfSetup *setup = reading->model->setup;

  tf_work_report(reading->work, NULL, READING_OUT * (double)index / reading->model->n_members);
  return tf_member_read_out(&reading->model->members[index], setup, setup->target->values,
                            tf_ensemble_get_seed(setup, index), reading->work, error);
}

gboolean
tf_model_complete(TfModel *model, const TfWork *work, GError **error)
{
  TfWork blending = tf_work_part(work, READING_OUT, 1);

  tf_work_report(work, _("Folding in"), 0);
  if (!tf_parallel_try(model->n_members, read_out, &(Reading){model, work}, error))
    return FALSE;
  if (tf_setup_is_classic(model->setup))
    return TRUE;
  tf_work_report(&blending, _("Weighing the evidence"), 0);
  model->blend = tf_blend_new(model->setup, model->members, model->n_members, &blending, error);
  return model->blend != NULL;
}

TfModel *
tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data, const TfWork *work,
             GError **error)
{
  double share =
      problem->fit.method == TF_METHOD_CLASSIC ? CLASSIC_FACTORIZING : RECOMMENDED_FACTORIZING;
  TfWork factorizing = tf_work_part(work, 0, share);
  TfWork completing = tf_work_part(work, share, 1);

  tf_work_report(work, _("Fitting"), 0);

  g_autoptr(TfModel) model = tf_model_new(problem);
  if (!tf_ensemble_fit(model->setup, model->members, on_step, data, &factorizing, error) ||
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

  g_clear_pointer(&model->blend, tf_blend_free);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_clear(&model->members[m]);
  g_free(model->members);
  tf_setup_free(model->setup);
  tf_plan_free(model->plan);
  tf_problem_unref(model->problem);
}

void
tf_model_unref(TfModel *model)
{
  g_atomic_rc_box_release_full(model, clear);
}
