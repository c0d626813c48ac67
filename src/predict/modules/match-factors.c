#include "predict/modules/match-factors.h"

#include "base/argsort.h"
#include "base/parallel.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"
#include "matrix/top-k.h"

/* A profile holds so many objects, or so many times the objects per factor if that is more. */
#define PROFILE_OBJECTS 500
#define PROFILE_SHARES 3

#define LEAST_COSINE 0.5
#define MATCHES_PER_MEMBER 3 /* kept for each factor, since its best one may be taken */
#define FACTORS_PER_BLOCK 64
#define MOST_JACCARD 0.5 /* between the objects of two groups */

/* An object of a group has at least these shares of the third and of the fifth largest weight. */
#define SHARE_OF_THIRD 0.25
#define SHARE_OF_FIFTH 0.3

/* The factors of all members are numbered in one sequence, member by member. */
typedef struct {
  const TfDense *const *factors;
  const TfRotation *rotations;
  guint n_members;
  guint *firsts; /* per member its first factor, and then the number of all */
  double *means; /* per factor */
  TfTopK *heaviest;
  TfSparse *profiles; /* factors by objects */
  TfSimilarity *index;
  TfTopK *matches; /* a list for each factor and other member */
  guint8 *is_taken;
  const TfProgress *progress;
} Matcher;

guint
tf_factor_groups_get_quorum(guint n_members)
{
  return MAX(2, (n_members + 1) / 2);
}

void
tf_factor_group_clear(TfFactorGroup *group)
{
  g_clear_pointer(&group->factors, g_free);
  g_clear_pointer(&group->objects, g_array_unref);
}

static gboolean
keep_heaviest(gsize member, gpointer data, GError **error)
{
  const Matcher *matcher = data;
  g_autoptr(TfDense) factor = tf_product_new(matcher->factors[member], TF_PLAIN,
                                             matcher->rotations[member].forward, TF_PLAIN);
  double *means = matcher->means + matcher->firsts[member];

  for (guint i = 0; i < factor->rows; i++)
    for (guint k = 0; k < factor->columns; k++)
      means[k] += tf_dense_get(factor, i, k);
  for (guint k = 0; k < factor->columns; k++)
    means[k] /= factor->rows;

  for (guint i = 0; i < factor->rows; i++)
    for (guint k = 0; k < factor->columns; k++) {
      guint list = matcher->firsts[member] + k;

      tf_top_k_offer(matcher->heaviest, list,
                     (TfScoredPair){list, i, (float)(tf_dense_get(factor, i, k) - means[k])});
    }
  return tf_progress_check(matcher->progress, error);
}

static gboolean
make_profiles(Matcher *matcher, GError **error)
{
  guint n_objects = matcher->factors[0]->rows;
  guint length = MAX(PROFILE_OBJECTS, PROFILE_SHARES * (n_objects / matcher->firsts[1]));
  guint count = matcher->firsts[matcher->n_members];

  matcher->means = g_new0(double, count);
  matcher->heaviest = tf_top_k_new(TF_TOP_K_POSITIVE, count, MIN(length, n_objects));
  if (!tf_parallel_try(matcher->n_members, keep_heaviest, matcher, error))
    return FALSE;

  g_autoptr(TfSparse) excess = tf_top_k_to_sparse(matcher->heaviest, n_objects);
  matcher->profiles = tf_sparse_unit_rows(excess);
  return TRUE;
}

static gboolean
match_block(gsize block, gpointer data, GError **error)
{
  const Matcher *matcher = data;
  guint first = (guint)block * FACTORS_PER_BLOCK;
  guint count = MIN(FACTORS_PER_BLOCK, matcher->profiles->rows - first);
  g_autoptr(TfDense) cosines = tf_dense_new(count, matcher->profiles->rows, TF_SINGLE);
  guint own[FACTORS_PER_BLOCK];

  for (guint i = 0; i < count; i++)
    own[i] = first + i;
  tf_similarity_measure(matcher->index, matcher->profiles, own, cosines);
  for (guint i = 0; i < count; i++)
    for (guint m = 0; m < matcher->n_members; m++) {
      guint list = own[i] * matcher->n_members + m;
      gboolean is_own = own[i] >= matcher->firsts[m] && own[i] < matcher->firsts[m + 1];

      for (guint other = matcher->firsts[m]; other < matcher->firsts[m + 1]; other++) {
        float cosine = (float)tf_dense_get(cosines, i, other);

        if (cosine >= LEAST_COSINE && (!is_own || other == own[i]))
          tf_top_k_offer(matcher->matches, list, (TfScoredPair){own[i], other, cosine});
      }
      tf_top_k_sort(matcher->matches, list);
    }
  return tf_progress_check(matcher->progress, error);
}

/* Returns the best match of `factor` in `member` that no group has taken, or NULL. In its own
 * member, a factor matches only itself. */
static const TfScoredPair *
find_match(const Matcher *matcher, guint factor, guint member)
{
  guint list = factor * matcher->n_members + member;
  const TfScoredPair *matches = tf_top_k_get(matcher->matches, list);

  for (guint i = 0; i < matcher->matches->counts[list]; i++)
    if (!matcher->is_taken[matches[i].column])
      return &matches[i];
  return NULL;
}

static guint *
order_by_support(const Matcher *matcher)
{
  g_autofree float *supports = g_new0(float, matcher->profiles->rows);

  for (guint factor = 0; factor < matcher->profiles->rows; factor++)
    for (guint m = 0; m < matcher->n_members; m++) {
      const TfScoredPair *match = find_match(matcher, factor, m);

      supports[factor] += match ? match->score : 0;
    }
  return tf_argsort_descending(supports, matcher->profiles->rows);
}

/* Fills in the group's baseline, and its similarity and objects from the sum s of its n profiles.
 * Since each has length 1, the cosines of all ordered pairs add up to ‖s‖² − n. */
static void
average_profiles(const Matcher *matcher, TfFactorGroup *group)
{
  const TfSparse *profiles = matcher->profiles;
  g_autofree float *sums = g_new0(float, profiles->columns);
  double n = group->n_found;
  double squares = 0;

  for (guint m = 0; m < matcher->n_members; m++) {
    if (group->factors[m] == TF_NONE)
      continue;

    guint factor = matcher->firsts[m] + group->factors[m];
    group->baseline += matcher->means[factor];
    for (gsize e = profiles->starts[factor]; e < profiles->starts[factor + 1]; e++)
      sums[profiles->indices[e]] += (float)profiles->values[e];
  }
  for (guint i = 0; i < profiles->columns; i++)
    squares += (double)sums[i] * sums[i];
  group->similarity = CLAMP((squares - n) / (n * (n - 1)), 0, 1);

  /* One or two objects may outweigh all others, so the first does not set the threshold. */
  g_autofree guint *order = tf_argsort_descending(sums, profiles->columns);
  double least = MAX(SHARE_OF_THIRD * sums[order[MIN(3, profiles->columns) - 1]],
                     SHARE_OF_FIFTH * sums[order[MIN(5, profiles->columns) - 1]]);
  group->objects = g_array_new(FALSE, FALSE, sizeof(TfWeightedObject));
  for (guint i = 0; i < profiles->columns && sums[order[i]] > least; i++) {
    TfWeightedObject object = {order[i], sums[order[i]] / sums[order[0]]};

    g_array_append_val(group->objects, object);
  }
}

static gboolean
repeats_earlier(const Matcher *matcher, const GArray *objects, const GArray *groups)
{
  g_autofree guint8 *is_own = g_new0(guint8, matcher->profiles->columns);

  for (guint i = 0; i < objects->len; i++)
    is_own[g_array_index(objects, TfWeightedObject, i).object] = TRUE;
  for (guint g = 0; g < groups->len; g++) {
    const GArray *others = g_array_index(groups, TfFactorGroup, g).objects;
    guint shared = 0;

    for (guint i = 0; i < others->len; i++)
      shared += is_own[g_array_index(others, TfWeightedObject, i).object];
    if (shared > MOST_JACCARD * (objects->len + others->len - shared))
      return TRUE;
  }
  return FALSE;
}

static void
gather_group(Matcher *matcher, guint founder, GArray *groups)
{
  g_autofree guint *factors = g_new(guint, matcher->n_members);
  guint n_found = 0;

  for (guint m = 0; m < matcher->n_members; m++) {
    const TfScoredPair *match = find_match(matcher, founder, m);

    factors[m] = match ? match->column - matcher->firsts[m] : TF_NONE;
    n_found += match != NULL;
  }
  if (n_found < tf_factor_groups_get_quorum(matcher->n_members))
    return;

  TfFactorGroup group = {g_steal_pointer(&factors), .n_found = n_found};
  for (guint m = 0; m < matcher->n_members; m++)
    if (group.factors[m] != TF_NONE)
      matcher->is_taken[matcher->firsts[m] + group.factors[m]] = TRUE;
  average_profiles(matcher, &group);
  if (repeats_earlier(matcher, group.objects, groups))
    tf_factor_group_clear(&group);
  else
    g_array_append_val(groups, group);
}

static void
clear_matcher(Matcher *matcher)
{
  g_free(matcher->firsts);
  g_free(matcher->means);
  g_clear_pointer(&matcher->heaviest, tf_top_k_free);
  g_clear_pointer(&matcher->profiles, tf_sparse_unref);
  g_clear_pointer(&matcher->index, tf_similarity_free);
  g_clear_pointer(&matcher->matches, tf_top_k_free);
  g_free(matcher->is_taken);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matcher, clear_matcher)

GArray *
tf_factor_groups_find(const TfDense *const *factors, const TfRotation *rotations, guint n_members,
                      const TfProgress *progress, GError **error)
{
  g_auto(Matcher) matcher = {factors, rotations, n_members, g_new0(guint, n_members + 1),
                             .progress = progress};

  for (guint m = 0; m < n_members; m++)
    matcher.firsts[m + 1] = matcher.firsts[m] + rotations[m].forward->columns;
  if (!make_profiles(&matcher, error))
    return NULL;

  guint count = matcher.profiles->rows;
  matcher.index = tf_similarity_new(matcher.profiles);
  matcher.matches = tf_top_k_new(TF_TOP_K_ANY, count * n_members, MATCHES_PER_MEMBER);
  matcher.is_taken = g_new0(guint8, count);
  if (!tf_parallel_try((count + FACTORS_PER_BLOCK - 1) / FACTORS_PER_BLOCK, match_block, &matcher,
                       error))
    return NULL;

  g_autofree guint *order = order_by_support(&matcher);
  GArray *groups = g_array_new(FALSE, FALSE, sizeof(TfFactorGroup));
  g_array_set_clear_func(groups, (GDestroyNotify)tf_factor_group_clear);
  for (guint i = 0; i < count; i++)
    if (!matcher.is_taken[order[i]])
      gather_group(&matcher, order[i], groups);
  return groups;
}
