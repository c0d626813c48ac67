#include "config.h"

#include "runs/run-metadata.h"

TfRunMetadata *
tf_run_metadata_new_sized(guint n_types, guint n_sources, guint n_relations, gsize n_steps)
{
  TfRunMetadata *metadata = g_atomic_rc_box_new0(TfRunMetadata);

  metadata->n_types = n_types;
  metadata->types = g_new0(TfRunType, n_types);
  metadata->n_sources = n_sources;
  metadata->sources = g_new0(TfRunSource, n_sources);
  metadata->n_relations = n_relations;
  metadata->steps = g_array_sized_new(FALSE, FALSE, sizeof(TfStep), n_steps);
  metadata->errors = g_new0(double, MAX(2 * n_steps * n_relations, 1));
  return metadata;
}

void
tf_run_metadata_add_step(TfRunMetadata *metadata, TfStep step)
{
  double *errors = metadata->errors + (gsize)metadata->steps->len * 2 * metadata->n_relations;
  gsize size = MIN(step.n_errors, metadata->n_relations) * sizeof(double);

  step.errors = memcpy(errors, step.errors, size);
  if (step.norms)
    step.norms = memcpy(errors + metadata->n_relations, step.norms, size);
  step.n_errors = metadata->n_relations;
  g_array_append_val(metadata->steps, step);
}

TfRunMetadata *
tf_run_metadata_new(const TfModel *model)
{
  const TfProblem *problem = model->problem;
  guint n_relations = 0;
  gsize n_steps = 0;

  for (guint s = 0; s < problem->n_sources; s++)
    n_relations += !problem->sources[s].is_constraint;
  for (guint m = 0; m < model->n_members; m++)
    n_steps += model->members[m].steps->len;

  TfRunMetadata *metadata =
      tf_run_metadata_new_sized(problem->n_types, problem->n_sources, n_relations, n_steps);
  metadata->version = g_strdup(PACKAGE_VERSION);
  metadata->scorer_version = TF_SCORER_VERSION;
  metadata->fit = model->plan->fit;
  metadata->target = problem->target;
  for (guint t = 0; t < problem->n_types; t++)
    metadata->types[t] = (TfRunType){g_strdup(problem->types[t].name),
                                     tf_ids_count(problem->types[t].ids), model->plan->ranks[t]};
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    metadata->sources[s] =
        (TfRunSource){g_strdup(source->name), model->plan->weights[s],
                      g_strdup(source->checksum ? source->checksum : ""), source->digest};
  }
  for (guint m = 0; m < model->n_members; m++)
    for (guint i = 0; i < model->members[m].steps->len; i++)
      tf_run_metadata_add_step(metadata, g_array_index(model->members[m].steps, TfStep, i));
  return metadata;
}

TfRunMetadata *
tf_run_metadata_ref(TfRunMetadata *metadata)
{
  return g_atomic_rc_box_acquire(metadata);
}

static void
clear(gpointer data)
{
  TfRunMetadata *metadata = data;

  for (guint t = 0; t < metadata->n_types; t++)
    g_free(metadata->types[t].name);
  for (guint s = 0; s < metadata->n_sources; s++) {
    g_free(metadata->sources[s].name);
    g_free(metadata->sources[s].checksum);
  }
  g_free(metadata->version);
  g_free(metadata->types);
  g_free(metadata->sources);
  g_array_unref(metadata->steps);
  g_free(metadata->errors);
}

void
tf_run_metadata_unref(TfRunMetadata *metadata)
{
  g_atomic_rc_box_release_full(metadata, clear);
}

gboolean
tf_run_metadata_has_same_scorer(const TfRunMetadata *metadata)
{
  return metadata->fit.method == TF_METHOD_CLASSIC || metadata->scorer_version == TF_SCORER_VERSION;
}

/* A run without a digest is from before columns had roles. It may have taken other columns of a
 * wide table for the same objects. */
static gboolean
is_same_source(const TfRunSource *then, const TfProblemSource *now)
{
  return g_str_equal(then->checksum, now->checksum ? now->checksum : "") &&
         (then->digest ? then->digest == now->digest : !now->has_guessed_columns);
}

gboolean
tf_run_metadata_has_same_files(const TfRunMetadata *metadata, const TfProblem *problem)
{
  if (metadata->n_sources != problem->n_sources || metadata->n_types != problem->n_types)
    return FALSE;
  for (guint t = 0; t < metadata->n_types; t++)
    if (metadata->types[t].size != tf_ids_count(problem->types[t].ids))
      return FALSE;
  for (guint s = 0; s < metadata->n_sources; s++)
    if (!is_same_source(&metadata->sources[s], &problem->sources[s]))
      return FALSE;
  return TRUE;
}
