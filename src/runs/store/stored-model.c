#include "config.h"

#include "runs/store/stored-model-private.h"

#include "base/error.h"

#include <glib/gi18n.h>

/* GVariant has no type for single precision, so such numbers are kept by their bits, as "au". */
#define MATRIX "(uuv)"
#define STEP "(udddad)"
#define MEMBER "(a" MATRIX "a" MATRIX "dtba" STEP ")"

static const GVariantType *
get_array_type(TfPrecision precision)
{
  return G_VARIANT_TYPE(precision == TF_DOUBLE ? "ad" : "au");
}

static GVariant *
serialize_matrices(TfDense *const *matrices, guint count)
{
  GVariantBuilder builder;

  g_variant_builder_init(&builder, G_VARIANT_TYPE("a" MATRIX));
  for (guint i = 0; i < count; i++) {
    TfDense *matrix = matrices[i];

    g_variant_builder_add(&builder, MATRIX, matrix->rows, matrix->columns,
                          g_variant_new_from_data(get_array_type(matrix->precision), matrix->data,
                                                  tf_dense_bytes(matrix), TRUE,
                                                  (GDestroyNotify)tf_dense_unref,
                                                  tf_dense_ref(matrix)));
  }
  return g_variant_builder_end(&builder);
}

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

  g_variant_builder_init(&builder, G_VARIANT_TYPE("a" MEMBER));
  for (guint m = 0; m < n_members; m++) {
    const TfFactors *factors = members[m].factors;

    g_variant_builder_add(
        &builder, "(@*@*dtb@*)", serialize_matrices(factors->factors, factors->n_types),
        serialize_matrices(factors->cores, factors->n_relations), factors->init_seconds,
        (guint64)factors->init_nonzeros, factors->converged, serialize_steps(members[m].steps));
  }
  return g_variant_builder_end(&builder);
}

/* A `columns` of 0 accepts any number of them. */
static TfDense *
restore_matrix(GVariant *list, guint index, guint rows, guint columns, TfPrecision precision)
{
  g_autoptr(GVariant) values = NULL;
  TfDense stored = {.precision = precision};
  gsize count = 0;

  g_variant_get_child(list, index, MATRIX, &stored.rows, &stored.columns, &values);
  if (!g_variant_is_of_type(values, get_array_type(precision)))
    return NULL;
  stored.data = (gpointer)g_variant_get_fixed_array(values, &count, tf_precision_size(precision));
  if (count == 0 || count != tf_dense_count(&stored) || stored.rows != rows ||
      (columns && stored.columns != columns))
    return NULL;
  for (guint r = 0; r < stored.rows; r++)
    for (guint c = 0; c < stored.columns; c++)
      if (!isfinite(tf_dense_get(&stored, r, c)))
        return NULL;
  return tf_dense_convert(&stored, precision);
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

    factors->factors[t] = restore_matrix(types, t, tf_ids_count(type->ids), 0, precision);
    if (!factors->factors[t])
      return FALSE;
  }
  for (guint p = 0; p < scaled->n_parts; p++) {
    const TfScaledSource *part = &scaled->parts[p];
    guint near = factors->factors[part->near]->columns;
    guint far = factors->factors[part->far]->columns;

    factors->cores[p] = part->is_flipped ? restore_matrix(cores, p, far, near, precision)
                                         : restore_matrix(cores, p, near, far, precision);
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

/* Fails unless `stored` fits `scaled` in every shape and holds only finite numbers. */
static gboolean
restore_members(TfMember *members, guint n_members, const TfScaledProblem *scaled, GVariant *stored,
                GError **error)
{
  gboolean is_whole = g_variant_is_of_type(stored, G_VARIANT_TYPE("a" MEMBER)) &&
                      g_variant_n_children(stored) == n_members;

  for (guint m = 0; is_whole && m < n_members; m++)
    is_whole = restore_member(&members[m], m, scaled, stored);
  return is_whole || tf_fail(error, TF_ERROR_FORMAT,
                             _("The stored model is damaged, or belongs to other data."));
}

GVariant *
tf_model_serialize(const TfModel *model)
{
  return serialize_members(model->members, model->n_members);
}

TfModel *
tf_model_restore_factors(TfProblem *problem, GVariant *stored, GError **error)
{
  g_autoptr(TfModel) model = tf_model_new(problem);

  if (!restore_members(model->members, model->n_members, model->scaled_problem, stored, error))
    return NULL;
  return g_steal_pointer(&model);
}

TfModel *
tf_model_restore(TfProblem *problem, GVariant *stored, const TfProgress *progress, GError **error)
{
  g_autoptr(TfModel) model = tf_model_restore_factors(problem, stored, error);

  return model && tf_model_complete(model, progress, error) ? g_steal_pointer(&model) : NULL;
}
