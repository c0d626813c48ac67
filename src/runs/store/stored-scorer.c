#include "runs/store/stored-scorer-private.h"

/* A network is stored as its weights and a row of its outputs. The row has one number more than
 * there are hidden units, so that it is never empty. */
static GVariant *
serialize_networks(const TfWeighing *weighing)
{
  const TfMlp *networks[] = {weighing->annotated, weighing->unannotated};
  g_autoptr(GPtrArray) matrices = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);

  for (guint i = 0; i < G_N_ELEMENTS(networks) && networks[i]; i++) {
    TfDense outputs = {1, networks[i]->weights->rows, TF_SINGLE, {networks[i]->outputs}};

    g_ptr_array_add(matrices, tf_dense_ref(networks[i]->weights));
    g_ptr_array_add(matrices, tf_dense_convert(&outputs, TF_SINGLE));
  }
  return tf_matrices_serialize((TfDense *const *)matrices->pdata, matrices->len);
}

/* A model with a stacker has found all its related terms, so reading them needs no lock. */
static GVariant *
serialize_related_terms(const TfModel *model)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("am" TF_SPARSE_TYPE));

  for (guint p = 0; model->weighing.annotated && p < model->scaled_problem->n_parts; p++) {
    const TfSparse *related = model->scaled_problem->parts[p].cache->related;

    g_variant_builder_add(&builder, "m@" TF_SPARSE_TYPE,
                          related ? tf_sparse_serialize(related) : NULL);
  }
  return g_variant_builder_end(&builder);
}

/* A predictor is stored as its columns, and then its rows unless they are the member's factor. */
GVariant *
tf_stored_scorer_serialize(const TfModel *model)
{
  const TfBlend *blend = &model->blend;
  GVariantBuilder predictors;

  g_variant_builder_init(&predictors, G_VARIANT_TYPE("a" TF_MATRICES_TYPE));
  for (guint m = 0; model->weighing.annotated && m < model->n_members; m++) {
    const TfMember *member = &model->members[m];
    TfDense *parts[] = {member->predictor.columns, member->predictor.rows};
    gboolean is_shared = parts[1] == member->factors->factors[model->scaled_problem->target->near];

    g_variant_builder_add_value(&predictors, tf_matrices_serialize(parts, is_shared ? 1 : 2));
  }
  return g_variant_new("((dddd)@*@*@*)", blend->annotated.linear, blend->annotated.rules,
                       blend->unannotated.linear, blend->unannotated.rules,
                       serialize_networks(&model->weighing), g_variant_builder_end(&predictors),
                       serialize_related_terms(model));
}

static TfMlp *
restore_network(GVariant *networks, guint index)
{
  g_autoptr(TfDense) weights = tf_matrices_restore(networks, 2 * index, 0, 0, TF_SINGLE);
  g_autoptr(TfDense) outputs =
      weights ? tf_matrices_restore(networks, 2 * index + 1, 1, weights->rows, TF_SINGLE) : NULL;

  if (!outputs)
    return NULL;

  TfMlp *mlp = tf_mlp_new(weights->columns, weights->rows - 1);
  tf_dense_assign(mlp->weights, weights);
  memcpy(mlp->outputs, outputs->singles, tf_dense_bytes(outputs));
  return mlp;
}

static gboolean
restore_predictor(TfMember *member, const TfScaledSource *target, GVariant *stored)
{
  TfDense *factor = member->factors->factors[target->near];
  TfLinearPredictor *predictor = &member->predictor;

  predictor->columns =
      tf_matrices_restore(stored, 0, target->values->columns, factor->columns, TF_SINGLE);
  predictor->rows = g_variant_n_children(stored) == 1
                        ? tf_dense_ref(factor)
                        : tf_matrices_restore(stored, 1, factor->rows, factor->columns, TF_SINGLE);
  return predictor->columns && predictor->rows;
}

static gboolean
restore_related_terms(const TfScaledProblem *scaled_problem, GVariant *stored)
{
  guint n_terms = scaled_problem->target->values->columns;

  if (g_variant_n_children(stored) != scaled_problem->n_parts)
    return FALSE;
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    g_autoptr(GVariant) related = NULL;
    TfSourceCache *cache = scaled_problem->parts[p].cache;

    g_variant_get_child(stored, p, "m@" TF_SPARSE_TYPE, &related);
    cache->related = related ? tf_sparse_restore(related, n_terms, n_terms) : NULL;
    if (related && !cache->related)
      return FALSE;
  }
  return TRUE;
}

static gboolean
are_weights(const double *weights)
{
  return weights[0] >= 0 && weights[0] <= 1 && weights[1] >= 0 && weights[1] <= 1;
}

gboolean
tf_stored_scorer_restore(TfModel *model, GVariant *stored)
{
  g_autoptr(GVariant) networks = NULL;
  g_autoptr(GVariant) predictors = NULL;
  g_autoptr(GVariant) related = NULL;
  double blend[4];

  g_variant_get(stored, "((dddd)@*@*@*)", &blend[0], &blend[1], &blend[2], &blend[3], &networks,
                &predictors, &related);
  if (!are_weights(blend) || !are_weights(blend + 2))
    return FALSE;
  model->blend = (TfBlend){{(float)blend[0], (float)blend[1]}, {(float)blend[2], (float)blend[3]}};
  if (model->problem->question != TF_QUESTION_ASSOCIATIONS)
    return TRUE;
  model->weighing = (TfWeighing){restore_network(networks, 0), restore_network(networks, 1)};
  if (!model->weighing.annotated || !model->weighing.unannotated ||
      g_variant_n_children(predictors) != model->n_members ||
      !restore_related_terms(model->scaled_problem, related))
    return FALSE;
  for (guint m = 0; m < model->n_members; m++) {
    g_autoptr(GVariant) predictor = g_variant_get_child_value(predictors, m);

    if (!restore_predictor(&model->members[m], model->scaled_problem->target, predictor))
      return FALSE;
  }
  return TRUE;
}
