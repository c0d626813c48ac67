#include "fit/preprocess/scaled-problem.h"

#include "base/parallel.h"
#include "matrix/reshape.h"

static void
add_part(TfSetup *setup, guint index)
{
  const TfProblemSource *source = &setup->problem->sources[index];
  gboolean is_flipped = setup->plan->treatments[index].is_flipped;
  TfPart *part = &setup->parts[setup->n_parts++];

  *part = (TfPart){
      .source = index,
      .near = is_flipped ? source->columns : source->rows,
      .far = is_flipped ? source->rows : source->columns,
      .is_flipped = is_flipped,
      .weight = setup->plan->weights[index],
  };
  if (source->is_constraint)
    part->far = setup->n_types++;
  else
    setup->n_relations++;
}

static void
scale_part(gsize index, gpointer data)
{
  const TfSetup *setup = data;
  TfPart *part = &setup->parts[index];
  const TfProblemSource *source = &setup->problem->sources[part->source];
  g_autoptr(TfSparse) values = tf_sparse_turn_if(part->is_flipped, source->values);

  part->scaling = tf_scaling_new(setup->plan->treatments[part->source], source->meaning, values);
  part->values = tf_scaling_apply(part->scaling, values, FALSE);
}

TfSetup *
tf_setup_new(const TfProblem *problem, const TfPlan *plan)
{
  TfSetup *setup = g_new(TfSetup, 1);

  *setup = (TfSetup){
      .problem = problem,
      .plan = plan,
      .n_types = problem->n_types,
      .parts = g_new0(TfPart, problem->n_sources),
      .facets = g_new(guint, problem->n_sources),
      .descriptions = g_new(TfSparse *, problem->n_sources),
  };
  for (guint s = 0; s < problem->n_sources; s++) {
    TfTreatmentKind kind = plan->treatments[s].kind;

    if (!problem->sources[s].is_constraint || kind == TF_TREAT_LINKS || kind == TF_TREAT_DISTANCES)
      add_part(setup, s);
  }
  tf_parallel_for(setup->n_parts, scale_part, setup);

  setup->target = &setup->parts[problem->target];
  for (guint p = 0; p < setup->n_parts; p++) {
    const TfPart *part = &setup->parts[p];

    if (part != setup->target && part->near == setup->target->near && part->weight > 0) {
      setup->descriptions[setup->n_facets] = part->values;
      setup->facets[setup->n_facets++] = p;
    }
  }
  return setup;
}

void
tf_setup_free(TfSetup *setup)
{
  for (guint p = 0; p < setup->n_parts; p++) {
    tf_scaling_free(setup->parts[p].scaling);
    tf_sparse_unref(setup->parts[p].values);
  }
  g_free(setup->parts);
  g_free(setup->facets);
  g_free(setup->descriptions);
  g_free(setup);
}

guint
tf_setup_get_original(const TfSetup *setup, guint type)
{
  guint n_types = setup->problem->n_types;

  return type < n_types ? type : setup->parts[setup->n_relations + type - n_types].near;
}
