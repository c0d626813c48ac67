#include "fit/preprocess/scaled-problem.h"

#include "base/parallel.h"
#include "matrix/reshape.h"

static void
add_part(TfScaledProblem *scaled_problem, guint index)
{
  const TfProblemSource *source = &scaled_problem->problem->sources[index];
  gboolean is_flipped = scaled_problem->plan->preprocessings[index].is_flipped;
  TfScaledSource *part = &scaled_problem->parts[scaled_problem->n_parts++];

  *part = (TfScaledSource){
      .source = index,
      .near = is_flipped ? source->columns : source->rows,
      .far = is_flipped ? source->rows : source->columns,
      .is_flipped = is_flipped,
      .weight = scaled_problem->plan->weights[index],
  };
  if (source->is_constraint)
    part->far = scaled_problem->n_types++;
  else
    scaled_problem->n_relations++;
}

static void
scale_part(gsize index, gpointer data)
{
  const TfScaledProblem *scaled_problem = data;
  TfScaledSource *part = &scaled_problem->parts[index];
  const TfProblemSource *source = &scaled_problem->problem->sources[part->source];
  g_autoptr(TfSparse) values = tf_sparse_transpose_if(part->is_flipped, source->values);

  part->scaling =
      tf_scaling_new(scaled_problem->plan->preprocessings[part->source], source->meaning, values);
  part->values = tf_scaling_apply(part->scaling, values, FALSE);
}

TfScaledProblem *
tf_scaled_problem_new(const TfProblem *problem, const TfPlan *plan)
{
  TfScaledProblem *scaled_problem = g_new(TfScaledProblem, 1);

  *scaled_problem = (TfScaledProblem){
      .problem = problem,
      .plan = plan,
      .n_types = problem->n_types,
      .parts = g_new0(TfScaledSource, problem->n_sources),
      .side_sources = g_new(guint, problem->n_sources),
      .side_matrices = g_new(TfSparse *, problem->n_sources),
  };
  for (guint s = 0; s < problem->n_sources; s++) {
    TfPreprocessingKind kind = plan->preprocessings[s].kind;

    if (!problem->sources[s].is_constraint || kind == TF_PREPROCESS_LINKS ||
        kind == TF_PREPROCESS_DISTANCES)
      add_part(scaled_problem, s);
  }
  tf_parallel_for(scaled_problem->n_parts, scale_part, scaled_problem);

  scaled_problem->target = &scaled_problem->parts[problem->target];
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    if (part != scaled_problem->target && part->near == scaled_problem->target->near &&
        part->weight > 0) {
      scaled_problem->side_matrices[scaled_problem->n_side_sources] = part->values;
      scaled_problem->side_sources[scaled_problem->n_side_sources++] = p;
    }
  }
  return scaled_problem;
}

void
tf_scaled_problem_free(TfScaledProblem *scaled_problem)
{
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    tf_scaling_free(scaled_problem->parts[p].scaling);
    tf_sparse_unref(scaled_problem->parts[p].values);
  }
  g_free(scaled_problem->parts);
  g_free(scaled_problem->side_sources);
  g_free(scaled_problem->side_matrices);
  g_free(scaled_problem);
}

guint
tf_scaled_problem_get_original(const TfScaledProblem *scaled_problem, guint type)
{
  guint n_types = scaled_problem->problem->n_types;

  return type < n_types ? type
                        : scaled_problem->parts[scaled_problem->n_relations + type - n_types].near;
}
