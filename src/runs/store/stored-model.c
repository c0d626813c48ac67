#include "config.h"

#include "runs/store/stored-model-private.h"

#include "base/error.h"
#include "base/parallel.h"
#include "runs/store/stored-matrices-private.h"
#include "runs/store/stored-scorer-private.h"

#include <glib/gi18n.h>

#define STEP "(udddad)"
#define MEMBERS "a(" TF_MATRICES_TYPE TF_MATRICES_TYPE "dtba" STEP ")"

/* Up to version 4 of the format, a model was its members alone. */
#define MODEL "(" MEMBERS TF_STORED_SCORER_TYPE ")"

static GVariant *
serialize_steps(const GArray *steps)
{
  GVariantBuilder builder;

  g_variant_builder_init(&builder, G_VARIANT_TYPE("a" STEP));
  for (guint i = 0; i < steps->len; i++) {
    const TfStep *step = &g_array_index(steps, TfStep, i);

    g_variant_builder_add(&builder, "(uddd@ad)", step->iteration, step->seconds, step->objective,
                          step->error,
                          g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, step->errors,
                                                    step->n_errors, sizeof(double)));
  }
  return g_variant_builder_end(&builder);
}

static GVariant *
serialize_members(const TfMember *members, guint n_members)
{
  GVariantBuilder builder;

  g_variant_builder_init(&builder, G_VARIANT_TYPE(MEMBERS));
  for (guint m = 0; m < n_members; m++) {
    const TfFactors *factors = members[m].factors;

    g_variant_builder_add(
        &builder, "(@*@*dtb@*)", tf_matrices_serialize(factors->factors, factors->n_types),
        tf_matrices_serialize(factors->cores, factors->n_relations), factors->init_seconds,
        (guint64)factors->init_nonzeros, factors->converged, serialize_steps(members[m].steps));
  }
  return g_variant_builder_end(&builder);
}

static gboolean
restore_factors(TfFactors *factors, const TfScaledProblem *scaled, GVariant *types, GVariant *cores)
{
  TfPrecision precision = tf_scaled_problem_get_precision(scaled);

  if (g_variant_n_children(types) != scaled->n_types ||
      g_variant_n_children(cores) != scaled->n_parts)
    return FALSE;
  for (guint t = 0; t < scaled->n_types; t++) {
    const TfProblemType *type = &scaled->problem->types[tf_scaled_problem_get_original(scaled, t)];

    factors->factors[t] = tf_matrices_restore(types, t, tf_ids_count(type->ids), 0, precision);
    if (!factors->factors[t])
      return FALSE;
  }
  for (guint p = 0; p < scaled->n_parts; p++) {
    const TfScaledSource *part = &scaled->parts[p];
    guint near = factors->factors[part->near]->columns;
    guint far = factors->factors[part->far]->columns;

    factors->cores[p] = part->is_flipped ? tf_matrices_restore(cores, p, far, near, precision)
                                         : tf_matrices_restore(cores, p, near, far, precision);
    if (!factors->cores[p])
      return FALSE;
  }
  return TRUE;
}

static gboolean
restore_steps(TfMember *member, guint index, const TfScaledProblem *scaled, GVariant *steps)
{
  for (gsize i = 0; i < g_variant_n_children(steps); i++) {
    TfStep step = {.member = index, .n_errors = scaled->n_relations};
    g_autoptr(GVariant) errors = NULL;
    gsize count = 0;

    g_variant_get_child(steps, i, "(uddd@ad)", &step.iteration, &step.seconds, &step.objective,
                        &step.error, &errors);
    step.errors = g_variant_get_fixed_array(errors, &count, sizeof(double));
    if (count != step.n_errors)
      return FALSE;
    tf_member_add_step(member, step);
  }
  return TRUE;
}

static gboolean
restore_member(TfMember *member, guint index, const TfScaledProblem *scaled, GVariant *stored)
{
  TfFactors *factors = member->factors = g_new(TfFactors, 1);
  g_autoptr(GVariant) types = NULL;
  g_autoptr(GVariant) cores = NULL;
  g_autoptr(GVariant) steps = NULL;
  guint64 nonzeros = 0;

  *factors = (TfFactors){.n_types = scaled->n_types,
                         .factors = g_new0(TfDense *, scaled->n_types),
                         .n_relations = scaled->n_parts,
                         .cores = g_new0(TfDense *, scaled->n_parts)};
  g_variant_get_child(stored, index, "(@*@*dtb@*)", &types, &cores, &factors->init_seconds,
                      &nonzeros, &factors->converged, &steps);
  factors->init_nonzeros = nonzeros;
  return restore_factors(factors, scaled, types, cores) &&
         restore_steps(member, index, scaled, steps);
}

typedef struct {
  const TfModel *model;
  GVariant *members;
} Restoration;

static gboolean
fail(GError **error)
{
  return tf_fail(error, TF_ERROR_FORMAT,
                 _("The stored model is damaged, or belongs to other data."));
}

static gboolean
restore_one(gsize index, gpointer data, GError **error)
{
  const Restoration *job = data;

  return restore_member(&job->model->members[index], (guint)index, job->model->scaled_problem,
                        job->members) ||
         fail(error);
}

GVariant *
tf_model_serialize(const TfModel *model)
{
  return g_variant_new("(@*@*)", serialize_members(model->members, model->n_members),
                       tf_stored_scorer_serialize(model));
}

static gboolean
has_scorer(GVariant *stored)
{
  return g_variant_is_of_type(stored, G_VARIANT_TYPE(MODEL));
}

TfModel *
tf_model_restore_factors(TfProblem *problem, GVariant *stored, GError **error)
{
  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autoptr(GVariant) members =
      has_scorer(stored) ? g_variant_get_child_value(stored, 0) : g_variant_ref(stored);

  if (!g_variant_is_of_type(members, G_VARIANT_TYPE(MEMBERS)) ||
      g_variant_n_children(members) != model->n_members) {
    fail(error);
    return NULL;
  }
  return tf_parallel_try(model->n_members, restore_one, &(Restoration){model, members}, error)
             ? g_steal_pointer(&model)
             : NULL;
}

TfModel *
tf_model_restore(TfProblem *problem, GVariant *stored, const TfProgress *progress, GError **error)
{
  g_autoptr(TfModel) model = tf_model_restore_factors(problem, stored, error);
  g_autoptr(GVariant) scorer = has_scorer(stored) ? g_variant_get_child_value(stored, 1) : NULL;

  if (!model)
    return NULL;
  if (problem->fit.method != TF_METHOD_CLASSIC &&
      !(scorer && tf_stored_scorer_restore(model, scorer))) {
    fail(error);
    return NULL;
  }
  return tf_model_complete(model, progress, error) ? g_steal_pointer(&model) : NULL;
}
