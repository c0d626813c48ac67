#include "fit/interactions/link-features-private.h"

static void
add(GArray *list, TfLinkFeature feature)
{
  g_array_append_val(list, feature);
}

static void
add_trait(GArray *list, TfTrait trait, float usual_weight)
{
  for (guint end = 0; end < TF_N_SIDES; end++)
    add(list, (TfLinkFeature){TF_LINK_TRAIT, trait, end, .usual_weight = usual_weight});
}

/* Adds, for each object, how many of those in its `profile` are linked to the other object. */
static void
add_votes(GArray *list, guint profile, float usual_weight)
{
  for (guint end = 0; end < TF_N_SIDES; end++) {
    TfLinkFeature feature = {TF_LINK_PATHS, .end = end, .usual_weight = usual_weight};

    feature.profiles[end] = profile;
    feature.profiles[1 - end] = TF_PROFILE_PARTNERS;
    add(list, feature);
  }
}

/* Counts of paths have no upper bound, so their root is taken. */
static void
add_paths(GArray *list, TfProfile profile, TfBridge bridge, float usual_weight)
{
  gboolean is_count = profile != TF_PROFILE_ANY_VOTES && profile != TF_PROFILE_ITSELF;

  add(list, (TfLinkFeature){
                TF_LINK_PATHS, 0, TF_NONE, {profile, profile}, bridge, is_count, usual_weight});
}

static GArray *
list_features(const TfScaledProblem *scaled_problem)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(TfLinkFeature));
  guint n_sources = scaled_problem->n_side_sources;

  add(list, (TfLinkFeature){TF_LINK_CONSTANT, .end = TF_NONE});
  add_trait(list, TF_TRAIT_DEGREE, 1e-4F);
  add_votes(list, TF_PROFILE_RULES, 0.2F);
  add_votes(list, TF_PROFILE_LINK_VOTES, 0.1F);
  add_votes(list, TF_PROFILE_RIDGES + TF_VIEW_JOINT, 0.15F);
  /* Resource allocation (Zhou, Lü and Zhang, 2009), and L3 (Kovács et al., 2019). */
  add_paths(list, TF_PROFILE_SCALED_CONTACTS, TF_BRIDGE_NONE, 0.02F);
  add_paths(list, TF_PROFILE_SCALED_PARTNERS, TF_BRIDGE_AGAINST, 0.01F);
  add_paths(list, TF_PROFILE_ANY_VOTES, TF_BRIDGE_ALONG, 0.02F);
  if (!tf_scaled_problem_has_symmetric_target(scaled_problem)) {
    add_trait(list, TF_TRAIT_OPPOSITE_DEGREE, 0);
    add_paths(list, TF_PROFILE_ITSELF, TF_BRIDGE_AGAINST, 0);
    add_paths(list, TF_PROFILE_PARTNERS, TF_BRIDGE_NONE, 0);
  }
  if (n_sources == 0)
    return list;
  add_trait(list, TF_TRAIT_EXPECTED_DEGREE, 0);
  add_trait(list, TF_TRAIT_CLOSENESS, 0);
  add_votes(list, TF_PROFILE_RIDGES + TF_VIEW_SIDE, 0.04F);
  add_votes(list, TF_PROFILE_VOTES + n_sources + TF_VIEW_SIDE, 0.02F);
  for (guint s = 0; s < n_sources; s++) {
    add(list,
        (TfLinkFeature){TF_LINK_SIMILARITY, s, TF_NONE, .usual_weight = 0.002F / (float)n_sources});
    if (n_sources > 1)
      add_votes(list, TF_PROFILE_VOTES + s, 0);
  }
  return list;
}

TfLinkFeatures *
tf_link_features_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                     const TfProgress *progress, GError **error)
{
  g_autoptr(TfLinkFeatures) features = g_new(TfLinkFeatures, 1);
  TfLinkEnd *rows = tf_link_end_new(scaled_problem, known, progress, error);

  *features = (TfLinkFeatures){scaled_problem,
                               list_features(scaled_problem),
                               {rows, rows},
                               g_new0(TfSimilarity *, scaled_problem->n_side_sources + 1),
                               g_array_new(FALSE, FALSE, sizeof(guint))};
  if (rows && !tf_scaled_problem_has_symmetric_target(scaled_problem))
    features->ends[TF_COLUMNS] =
        tf_link_end_new(scaled_problem, rows->transposes[TF_PROFILE_PARTNERS], progress, error);
  if (!features->ends[TF_COLUMNS])
    return NULL;
  for (guint s = 0; s < scaled_problem->n_side_sources; s++)
    features->similarities[s] = tf_similarity_new(scaled_problem->side_matrices[s]);
  for (guint object = 0; object < known->rows; object++)
    if (!tf_link_features_is_linked(features, object))
      g_array_append_val(features->unlinked, object);
  return g_steal_pointer(&features);
}

void
tf_link_features_free(TfLinkFeatures *features)
{
  if (features->ends[TF_COLUMNS] != features->ends[TF_ROWS])
    g_clear_pointer(&features->ends[TF_COLUMNS], tf_link_end_free);
  g_clear_pointer(&features->ends[TF_ROWS], tf_link_end_free);
  for (TfSimilarity **similarity = features->similarities; *similarity; similarity++)
    tf_similarity_free(*similarity);
  g_free(features->similarities);
  g_array_unref(features->list);
  g_array_unref(features->unlinked);
  g_free(features);
}

static gboolean
has_partner(const TfLinkFeatures *features, guint end, guint object)
{
  return tf_sparse_count_in_row(features->ends[end]->profiles[TF_PROFILE_PARTNERS], object) > 0;
}

gboolean
tf_link_features_is_linked(const TfLinkFeatures *features, guint object)
{
  return has_partner(features, TF_ROWS, object) || has_partner(features, TF_COLUMNS, object);
}

/* Credits the sources that make an object resemble the neighbours in its `profile`. Each neighbour
 * counts by its weight and, unless `partner` is TF_NONE, by its link to that object. */
static void
credit_neighbours(const TfLinkEnd *end, guint profile, TfCombinedView view, guint object,
                  guint partner, double amount, double *by_source)
{
  const TfSparse *weights = end->profiles[profile];
  const TfSparse *links = end->profiles[TF_PROFILE_PARTNERS];
  guint count = tf_sparse_count_in_row(weights, object);
  const guint *neighbours = weights->indices + weights->starts[object];
  g_autofree double *parts = g_new(double, count + 1);
  double total = 0;

  for (guint i = 0; i < count; i++)
    total += parts[i] = fabs(weights->values[weights->starts[object] + i]) *
                        (partner == TF_NONE ? 1 : tf_sparse_get(links, neighbours[i], partner));
  for (guint i = 0; i < count; i++)
    if (parts[i] > 0)
      tf_neighbour_index_attribute(end->index, view, object, neighbours[i],
                                   amount * parts[i] / total, by_source);
}

/* Credits the sources behind the profile that `feature` takes at one `end` of the pair. */
static void
credit_profile(const TfLinkFeatures *features, const TfLinkFeature *feature,
               const guint pair[TF_N_SIDES], guint end, double amount, double *by_source)
{
  const TfScaledProblem *scaled_problem = features->scaled_problem;
  guint profile = feature->profiles[end];
  guint combined_votes = TF_PROFILE_VOTES + scaled_problem->n_side_sources;

  if (profile == TF_PROFILE_ANY_VOTES && !has_partner(features, end, pair[end]))
    credit_neighbours(features->ends[end], profile, TF_VIEW_SIDE, pair[end], TF_NONE, amount,
                      by_source);
  else if (profile < TF_PROFILE_RIDGES)
    by_source[scaled_problem->target->source] += amount;
  else if (profile >= TF_PROFILE_VOTES && profile < combined_votes)
    by_source[tf_scaled_problem_get_side_source(scaled_problem, profile - TF_PROFILE_VOTES)
                  ->source] += amount;
  else
    credit_neighbours(features->ends[end], profile,
                      profile - (profile < TF_PROFILE_VOTES ? TF_PROFILE_RIDGES : combined_votes),
                      pair[end], pair[1 - end], amount, by_source);
}

void
tf_link_features_attribute(const TfLinkFeatures *features, const TfLinkFeature *feature,
                           const guint pair[TF_N_SIDES], double amount, double *by_source)
{
  if (feature->kind == TF_LINK_SIMILARITY)
    by_source[tf_scaled_problem_get_side_source(features->scaled_problem, feature->index)
                  ->source] += amount;
  for (guint end = 0; feature->kind == TF_LINK_PATHS && end < TF_N_SIDES; end++)
    if (feature->end != 1 - end)
      credit_profile(features, feature, pair, end, feature->end == end ? amount : amount / 2,
                     by_source);
}
