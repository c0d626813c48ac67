#include "runs/run-metadata.h"

TfTrace *
tf_trace_new_sized(guint n_types, guint n_sources, guint n_relations, gsize n_steps)
{
  TfTrace *trace = g_atomic_rc_box_new0(TfTrace);

  trace->n_types = n_types;
  trace->types = g_new0(TfTraceType, n_types);
  trace->n_sources = n_sources;
  trace->sources = g_new0(TfTraceSource, n_sources);
  trace->n_relations = n_relations;
  trace->steps = g_array_sized_new(FALSE, FALSE, sizeof(TfStep), n_steps);
  trace->errors = g_new0(double, MAX(2 * n_steps * n_relations, 1));
  return trace;
}

void
tf_trace_add_step(TfTrace *trace, TfStep step)
{
  double *errors = trace->errors + (gsize)trace->steps->len * 2 * trace->n_relations;
  gsize size = MIN(step.n_errors, trace->n_relations) * sizeof(double);

  step.errors = memcpy(errors, step.errors, size);
  if (step.norms)
    step.norms = memcpy(errors + trace->n_relations, step.norms, size);
  step.n_errors = trace->n_relations;
  g_array_append_val(trace->steps, step);
}

TfTrace *
tf_trace_new(const TfModel *model)
{
  const TfProblem *problem = model->problem;
  guint n_relations = 0;
  gsize n_steps = 0;

  for (guint s = 0; s < problem->n_sources; s++)
    n_relations += !problem->sources[s].is_constraint;
  for (guint m = 0; m < model->n_members; m++)
    n_steps += model->members[m].steps->len;

  TfTrace *trace = tf_trace_new_sized(problem->n_types, problem->n_sources, n_relations, n_steps);
  trace->fit = model->plan->fit;
  trace->target = problem->target;
  for (guint t = 0; t < problem->n_types; t++)
    trace->types[t] = (TfTraceType){g_strdup(problem->types[t].name),
                                    tf_ids_count(problem->types[t].ids), model->plan->ranks[t]};
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    trace->sources[s] = (TfTraceSource){g_strdup(source->name), model->plan->weights[s],
                                        g_strdup(source->checksum ? source->checksum : "")};
  }
  for (guint m = 0; m < model->n_members; m++)
    for (guint i = 0; i < model->members[m].steps->len; i++)
      tf_trace_add_step(trace, g_array_index(model->members[m].steps, TfStep, i));
  return trace;
}

TfTrace *
tf_trace_ref(TfTrace *trace)
{
  return g_atomic_rc_box_acquire(trace);
}

static void
clear(gpointer data)
{
  TfTrace *trace = data;

  for (guint t = 0; t < trace->n_types; t++)
    g_free(trace->types[t].name);
  for (guint s = 0; s < trace->n_sources; s++) {
    g_free(trace->sources[s].name);
    g_free(trace->sources[s].checksum);
  }
  g_free(trace->types);
  g_free(trace->sources);
  g_array_unref(trace->steps);
  g_free(trace->errors);
}

void
tf_trace_unref(TfTrace *trace)
{
  g_atomic_rc_box_release_full(trace, clear);
}

gboolean
tf_trace_has_same_files(const TfTrace *trace, const TfProblem *problem)
{
  if (trace->n_sources != problem->n_sources)
    return FALSE;
  for (guint s = 0; s < trace->n_sources; s++) {
    const char *checksum = problem->sources[s].checksum;

    if (!g_str_equal(trace->sources[s].checksum, checksum ? checksum : ""))
      return FALSE;
  }
  return TRUE;
}
