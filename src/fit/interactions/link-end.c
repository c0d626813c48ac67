#include "fit/interactions/link-end-private.h"

#include "fit/interactions/link-neighbours-private.h"
#include "fit/regression/rules.h"
#include "matrix/nearest.h"
#include "matrix/reshape.h"

#define LINK_NEIGHBOURS 32
#define NEAREST_BUDGET 1e11 /* multiplications: about a second */

/* The weight of an imagined neighbour with no link, as in neighbours.h. */
#define EMPTY_VOTE 0.1F

static TfSparse *
make_identity(guint size)
{
  TfSparse *identity = tf_sparse_new(size, size, size);

  for (guint i = 0; i < size; i++) {
    identity->starts[i + 1] = i + 1;
    identity->indices[i] = i;
    identity->values[i] = 1;
  }
  return identity;
}

static double
sum_row(const TfSparse *matrix, guint row)
{
  double sum = 0;

  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1]; e++)
    sum += matrix->values[e];
  return sum;
}

static double
divide_by_root_degree(guint row, guint column, double value, gpointer degrees)
{
  return value / sqrt(((const guint *)degrees)[column]);
}

static TfSparse *
scale_partners(const TfSparse *links)
{
  g_autofree guint *degrees = tf_sparse_count_in_columns(links);

  return tf_sparse_map(links, divide_by_root_degree, degrees);
}

static TfSparse *
regress_rows(TfSparse *looped, const TfProgress *progress, GError **error)
{
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(looped);
  g_autoptr(TfSparse) rules = tf_rules_regress((TfRuleInputs){transposed, looped, looped->rows}, 0,
                                               looped->rows, progress, error);

  return rules ? tf_sparse_transpose(rules) : NULL;
}

/* A neighbour of cosine c gets u / (EMPTY_VOTE + Σ u), with u = (c / c_max)³. */
static TfSparse *
find_link_votes(const TfSparse *looped, const TfProgress *progress, GError **error)
{
  g_autoptr(TfTopK) votes =
      tf_nearest_find(looped, LINK_NEIGHBOURS, NEAREST_BUDGET, progress, error);

  for (guint row = 0; votes && row < looped->rows; row++) {
    TfScoredPair *nearest = tf_top_k_get(votes, row);
    float largest = 0, total = EMPTY_VOTE;

    for (guint i = 0; i < votes->counts[row]; i++)
      largest = MAX(largest, nearest[i].score);
    for (guint i = 0; i < votes->counts[row]; i++)
      total += nearest[i].score = powf(nearest[i].score / largest, 3);
    for (guint i = 0; i < votes->counts[row]; i++)
      nearest[i].score /= total;
  }
  return votes ? tf_top_k_to_sparse(votes, looped->rows) : NULL;
}

static const TfSparse *
get_side_votes(const TfLinkEnd *end)
{
  return end->profiles[end->n_profiles - TF_N_COMBINED_VIEWS + TF_VIEW_SIDE];
}

static double
keep_unlinked(guint row, guint column, double value, gpointer links)
{
  return tf_sparse_count_in_row(links, row) == 0 ? value : 0;
}

static double
keep_linked(guint row, guint column, double value, gpointer links)
{
  return value - keep_unlinked(row, column, value, links);
}

static TfLinkEnd *
new_from_neighbours(const TfNeighbourIndex *index, const TfSparse *links, TfObjects objects,
                    const TfProgress *progress, GError **error)
{
  g_autofree float *closeness = g_new(float, objects.count);
  g_autoptr(GPtrArray) neighbours =
      tf_link_neighbours_find(index, objects, objects.known != links, closeness, progress, error);

  if (!neighbours)
    return NULL;

  guint n_views = neighbours->len - TF_N_COMBINED_VIEWS;
  TfLinkEnd *end = g_new0(TfLinkEnd, 1);
  end->side_matrices = objects.side_matrices;
  end->n_profiles = TF_PROFILE_VOTES + n_views;
  end->profiles = g_new0(TfSparse *, end->n_profiles);
  end->traits = tf_dense_new(TF_N_TRAITS, objects.count, TF_SINGLE);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++)
    end->profiles[TF_PROFILE_RIDGES + view] = tf_sparse_ref(neighbours->pdata[n_views + view]);
  for (guint view = 0; view < n_views; view++)
    end->profiles[TF_PROFILE_VOTES + view] = tf_sparse_ref(neighbours->pdata[view]);

  const TfSparse *votes = get_side_votes(end);
  end->profiles[TF_PROFILE_ANY_VOTES] =
      tf_sparse_map(votes, keep_unlinked, (gpointer)objects.known);
  for (guint row = 0; row < objects.count; row++) {
    double expected = 0;

    for (gsize e = votes->starts[row]; e < votes->starts[row + 1]; e++)
      expected += votes->values[e] * sum_row(links, votes->indices[e]);
    tf_dense_set(end->traits, TF_TRAIT_EXPECTED_DEGREE, row, log1p(expected));
    tf_dense_set(end->traits, TF_TRAIT_CLOSENESS, row, closeness[row]);
  }
  return end;
}

/* With its link to itself, an object also resembles its partners. */
static gboolean
add_link_profiles(TfLinkEnd *end, TfSparse *links, const TfProgress *progress, GError **error)
{
  TfSparse **profiles = end->profiles;
  g_autoptr(TfSparse) contacts = tf_sparse_symmetrize(links);

  profiles[TF_PROFILE_ITSELF] = make_identity(links->rows);
  profiles[TF_PROFILE_PARTNERS] = tf_sparse_ref(links);
  profiles[TF_PROFILE_SCALED_PARTNERS] = scale_partners(links);
  profiles[TF_PROFILE_SCALED_CONTACTS] = scale_partners(contacts);

  g_autoptr(TfSparse) looped = tf_sparse_union(links, profiles[TF_PROFILE_ITSELF]);
  profiles[TF_PROFILE_RULES] = regress_rows(looped, progress, error);
  if (!profiles[TF_PROFILE_RULES])
    return FALSE;
  profiles[TF_PROFILE_LINK_VOTES] = find_link_votes(looped, progress, error);
  if (!profiles[TF_PROFILE_LINK_VOTES])
    return FALSE;

  g_autoptr(TfSparse) of_linked =
      tf_sparse_map(profiles[TF_PROFILE_LINK_VOTES], keep_linked, links);
  g_autoptr(TfSparse) of_unlinked = profiles[TF_PROFILE_ANY_VOTES];
  profiles[TF_PROFILE_ANY_VOTES] = tf_sparse_union(of_linked, of_unlinked);
  return TRUE;
}

TfLinkEnd *
tf_link_end_new(const TfScaledProblem *scaled_problem, TfSparse *links, const TfProgress *progress,
                GError **error)
{
  TfNeighbourIndex *index = tf_neighbour_index_new(scaled_problem, links);
  g_autoptr(TfLinkEnd) end = new_from_neighbours(
      index, links, (TfObjects){scaled_problem->side_matrices, links, links->rows}, progress,
      error);

  if (!end) {
    tf_neighbour_index_free(index);
    return NULL;
  }
  end->index = index;
  if (!add_link_profiles(end, links, progress, error))
    return NULL;
  end->transposes = g_new0(TfSparse *, end->n_profiles);
  for (guint p = 0; p < end->n_profiles; p++)
    end->transposes[p] = tf_sparse_transpose(end->profiles[p]);

  g_autoptr(TfSparse) incoming = tf_sparse_transpose(links);
  for (guint row = 0; row < links->rows; row++) {
    tf_dense_set(end->traits, TF_TRAIT_DEGREE, row, log1p(sum_row(links, row)));
    tf_dense_set(end->traits, TF_TRAIT_OPPOSITE_DEGREE, row, log1p(sum_row(incoming, row)));
  }
  return g_steal_pointer(&end);
}

TfLinkEnd *
tf_link_end_new_unseen(const TfLinkEnd *fitted, TfObjects objects)
{
  return new_from_neighbours(fitted->index, fitted->profiles[TF_PROFILE_PARTNERS], objects, NULL,
                             NULL);
}

void
tf_link_end_free(TfLinkEnd *end)
{
  for (guint p = 0; p < end->n_profiles; p++) {
    g_clear_pointer(&end->profiles[p], tf_sparse_unref);
    if (end->transposes)
      tf_sparse_unref(end->transposes[p]);
  }
  g_free(end->profiles);
  g_free(end->transposes);
  tf_dense_unref(end->traits);
  g_clear_pointer(&end->index, tf_neighbour_index_free);
  g_free(end);
}
