#include "runs/step-log.h"

static void
step_clear(gpointer data)
{
  TfStep *step = data;
  g_free((double *)step->errors);
}

void
tf_step_log_clear(TfStepLog *log)
{
  g_clear_pointer(&log->steps, g_array_unref);
  g_clear_pointer(&log->names, g_strfreev);
}

static void
start_over(TfStepLog *log, guint n_names, guint target)
{
  tf_step_log_clear(log);
  log->steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  g_array_set_clear_func(log->steps, step_clear);
  log->names = g_new0(char *, n_names + 1);
  log->target = target;
}

void
tf_step_log_reset(TfStepLog *log)
{
  start_over(log, 0, 0);
}

void
tf_step_log_begin(TfStepLog *log, const TfProblem *problem)
{
  start_over(log, problem->n_sources, problem->target);
  for (guint i = 0; i < problem->n_sources && !problem->sources[i].is_constraint; i++)
    log->names[i] = g_strdup(problem->sources[i].name);
}

void
tf_step_log_load(TfStepLog *log, const TfRunMetadata *metadata)
{
  start_over(log, metadata->n_relations, metadata->target);
  for (guint i = 0; i < metadata->n_relations; i++)
    log->names[i] = g_strdup(metadata->sources[i].name);
  for (guint i = 0; i < metadata->steps->len; i++)
    tf_step_log_add(log, &g_array_index(metadata->steps, TfStep, i));
}

void
tf_step_log_add(TfStepLog *log, const TfStep *step)
{
  TfStep kept = tf_step_keep(*step);
  g_array_append_val(log->steps, kept);
}

TfStep *
tf_step_copy(const TfStep *step)
{
  TfStep kept = tf_step_keep(*step);
  return g_memdup2(&kept, sizeof kept);
}

void
tf_step_free(gpointer step)
{
  step_clear(step);
  g_free(step);
}
