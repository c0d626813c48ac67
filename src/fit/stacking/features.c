#include "fit/stacking/features-private.h"

#include "fit/regression/rules.h"
#include "matrix/reshape.h"

static void
clear_feature(gpointer data)
{
  g_clear_pointer(&((TfFeature *)data)->rule, tf_sparse_unref);
}

/* Appends a feature, takes ownership of `rule`, and returns whether `rule` is not NULL. */
static gboolean
add(GArray *list, TfFeatureKind kind, guint index, guint source, TfSparse *rule)
{
  TfFeature feature = {kind, index, source, rule, FALSE};

  g_array_append_val(list, feature);
  return rule != NULL;
}

static gboolean
add_broad(GArray *list, TfFeatureKind kind, guint index, guint source, TfSparse *rule)
{
  add(list, kind, index, source, rule);
  g_array_index(list, TfFeature, list->len - 1).is_broad = TRUE;
  return rule != NULL;
}

/* The rule depends on no pair of the target, so all folds and checks share it. */
static TfSparse *
relate_terms(const TfScaledSource *part, guint term_type, const TfProgress *progress,
             GError **error)
{
  TfSourceCache *cache = part->cache;
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&cache->lock);

  if (!cache->related) {
    g_autoptr(TfSparse) profiles = tf_sparse_transpose_if(part->near != term_type, part->values);

    if (tf_progress_check(progress, error))
      cache->related = tf_rules_relate(profiles, progress, error);
  }
  return cache->related ? tf_sparse_ref(cache->related) : NULL;
}

static gboolean
add_related_terms(TfFeatureSet *features, const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = features->scaled_problem;
  guint term_type = scaled_problem->target->far;

  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    if (part != scaled_problem->target && part->weight > 0 &&
        (part->near == term_type || part->far == term_type) &&
        !add(features->list, TF_FEATURE_RELATED, 0, part->source,
             relate_terms(part, term_type, progress, error)))
      return FALSE;
  }
  return TRUE;
}

/* Returns whether rules are learnt from a side source's columns. Measurements say nothing one at a
 * time, so they are left to the factors and the neighbours. */
static gboolean
has_descriptors(const TfScaledProblem *scaled_problem, guint side_source)
{
  guint source = tf_scaled_problem_get_side_source(scaled_problem, side_source)->source;

  return !tf_preprocessing_is_of_measurements(scaled_problem->plan->preprocessings[source]);
}

TfSparse *
tf_feature_set_join_inputs(const TfScaledProblem *scaled_problem, TfObjects objects)
{
  g_autofree TfSparse **parts = g_new(TfSparse *, scaled_problem->n_side_sources + 1);
  guint count = 0;

  parts[count++] = (TfSparse *)objects.known;
  for (guint s = 0; s < scaled_problem->n_side_sources; s++)
    if (has_descriptors(scaled_problem, s))
      parts[count++] = objects.side_matrices[s];
  return tf_sparse_join(parts, count);
}

guint
tf_feature_set_find_source(const TfScaledProblem *scaled_problem, guint column)
{
  const TfScaledSource *part = scaled_problem->target;

  for (guint s = 0; column >= part->values->columns; s++)
    if (has_descriptors(scaled_problem, s)) {
      column -= part->values->columns;
      part = tf_scaled_problem_get_side_source(scaled_problem, s);
    }
  return part->source;
}

static void
find_frequencies(TfFeatureSet *features)
{
  const TfSparse *known = features->known;
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  float objects = (float)annotated->len + 1;

  features->frequencies = g_new0(float, known->columns);
  features->log_frequencies = g_new(float, known->columns);
  for (gsize e = 0; e < tf_sparse_count(known); e++)
    features->frequencies[known->indices[e]] += (float)known->values[e] / objects;
  for (guint term = 0; term < known->columns; term++)
    features->log_frequencies[term] = logf(features->frequencies[term] + 1 / objects);
}

static void
add_view(TfFeatureSet *features, guint view)
{
  guint n_side_sources = features->scaled_problem->n_side_sources;

  add(features->list, TF_FEATURE_NEIGHBOURS, view, TF_NONE, tf_sparse_ref(features->known));
  if (view < n_side_sources)
    return;
  add(features->list, TF_FEATURE_CLOSENESS, view - n_side_sources, TF_NONE, NULL);
  add(features->list, TF_FEATURE_RIDGE, view - n_side_sources, TF_NONE,
      tf_sparse_ref(features->known));
}

static gboolean
add_side_features(TfFeatureSet *features, TfRuleInputs inputs, const TfProgress *progress,
                  GError **error)
{
  const TfScaledProblem *scaled_problem = features->scaled_problem;
  GArray *list = features->list;

  add_broad(list, TF_FEATURE_CONSTANT, 0, TF_NONE, NULL);
  add_broad(list, TF_FEATURE_FREQUENCY, 0, TF_NONE, NULL);
  add(list, TF_FEATURE_FAME, 0, TF_NONE, NULL);
  add_broad(list, TF_FEATURE_ESTIMATE, 0, TF_NONE, NULL);
  add_broad(list, TF_FEATURE_LIFT, 0, TF_NONE, NULL);
  add_view(features, scaled_problem->n_side_sources + TF_VIEW_SIDE);
  for (guint s = 0; s < scaled_problem->n_side_sources; s++) {
    add_view(features, s);
    if (has_descriptors(scaled_problem, s) &&
        !add(list, TF_FEATURE_IMPLIED, s,
             tf_scaled_problem_get_side_source(scaled_problem, s)->source,
             tf_rules_imply(scaled_problem->side_matrices[s], features->known, progress, error)))
      return FALSE;
  }
  return add(list, TF_FEATURE_REGRESSION, 0, TF_NONE,
             tf_rules_regress(inputs, inputs.n_terms, inputs.by_input->rows, progress, error));
}

static gboolean
add_joint_features(TfFeatureSet *features, TfRuleInputs inputs, const TfProgress *progress,
                   GError **error)
{
  const TfScaledProblem *scaled_problem = features->scaled_problem;
  GArray *list = features->list;

  add(list, TF_FEATURE_DEGREE, 0, TF_NONE, NULL);
  add_view(features, scaled_problem->n_side_sources + TF_VIEW_JOINT);
  return add_broad(list, TF_FEATURE_REGRESSION, 0, TF_NONE,
                   tf_rules_regress(inputs, 0, inputs.n_terms, progress, error)) &&
         add(list, TF_FEATURE_REGRESSION, 0, TF_NONE,
             tf_rules_regress(inputs, 0, inputs.by_input->rows, progress, error));
}

static double
keep_annotated(guint row, guint column, double value, gpointer known)
{
  return tf_sparse_count_in_row(known, row) > 0 ? value : 0;
}

TfFeatureSet *
tf_feature_set_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                   const TfProgress *progress, GError **error)
{
  g_autoptr(TfFeatureSet) features = g_new0(TfFeatureSet, 1);
  g_autoptr(TfSparse) joined = tf_feature_set_join_inputs(
      scaled_problem, (TfObjects){scaled_problem->side_matrices, known, known->rows});
  g_autoptr(TfSparse) by_object = tf_sparse_map(joined, keep_annotated, known);
  g_autoptr(TfSparse) by_input = tf_sparse_transpose(by_object);
  TfRuleInputs inputs = {by_object, by_input, known->columns};

  features->scaled_problem = scaled_problem;
  features->known = tf_sparse_ref(known);
  features->neighbour_index = tf_neighbour_index_new(scaled_problem, known);
  features->list = g_array_new(FALSE, FALSE, sizeof(TfFeature));
  g_array_set_clear_func(features->list, clear_feature);
  find_frequencies(features);
  features->fame_model = tf_fame_model_make(scaled_problem, known);
  if (!add_side_features(features, inputs, progress, error))
    return NULL;
  features->n_side = features->list->len;
  if (!add_joint_features(features, inputs, progress, error) ||
      !add_related_terms(features, progress, error))
    return NULL;
  return g_steal_pointer(&features);
}

guint
tf_feature_set_find(const TfFeatureSet *features, TfFeatureKind kind)
{
  const TfFeature *list = (const TfFeature *)features->list->data;
  guint place = 0;

  while (list[place].kind != kind)
    place++;
  return place;
}

void
tf_feature_set_free(TfFeatureSet *features)
{
  g_array_unref(features->list);
  tf_fame_model_clear(&features->fame_model);
  tf_neighbour_index_free(features->neighbour_index);
  tf_sparse_unref(features->known);
  g_free(features->frequencies);
  g_free(features->log_frequencies);
  g_free(features);
}
