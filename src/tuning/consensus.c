#include "tuning/consensus-private.h"

#include "base/random.h"
#include "matrix/cluster.h"

#define MOST_OBJECTS 300

/* An object's cluster is its largest factor. A column's length is arbitrary, since S makes up for
 * it, so the columns are compared at equal length. An object without any factor has none. */
static void
assign(const TfDense *factor, const guint *objects, guint count, GArray *clusters)
{
  g_autofree double *squares = g_new0(double, factor->columns);

  for (guint r = 0; r < factor->rows; r++)
    for (guint k = 0; k < factor->columns; k++)
      squares[k] += pow(tf_dense_get(factor, r, k), 2);
  for (guint i = 0; i < count; i++) {
    guint cluster = TF_NONE;
    double largest = 0;

    for (guint k = 0; k < factor->columns; k++) {
      double share = squares[k] > 0 ? pow(tf_dense_get(factor, objects[i], k), 2) / squares[k] : 0;

      if (share > largest) {
        largest = share;
        cluster = k;
      }
    }
    g_array_append_val(clusters, cluster);
  }
}

GArray *
tf_consensus_assign(const TfModel *model, guint type)
{
  guint size = tf_ids_count(model->problem->types[type].ids);
  TfRandom random = tf_random_make(0, 0);
  g_autofree guint *objects = tf_random_permutation(&random, size);
  GArray *clusters = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint m = 0; m < model->n_members; m++)
    assign(model->members[m].factors->factors[type], objects, MIN(size, MOST_OBJECTS), clusters);
  return clusters;
}

/* The consensus of two objects is the share of fits that put them in one cluster, and one minus
 * that is their distance. O(fits · n²). Where all pairs are equally far apart there is no
 * structure to agree on, and the correlation is NaN. */
TfDense *
tf_consensus_new(const GArray *clusters, guint size, double *cophenetic)
{
  guint count = MIN(size, MOST_OBJECTS);
  guint fits = clusters->len / count;
  const guint *all = (const guint *)clusters->data;

  *cophenetic = NAN;
  if (fits < 2)
    return NULL;

  g_autoptr(TfDense) distances = tf_dense_new(count, count, TF_DOUBLE);
  for (guint a = 0; a < count; a++)
    for (guint b = 0; b < a; b++) {
      guint apart = 0;

      for (const guint *fit = all; fit < all + clusters->len; fit += count)
        apart += fit[a] != fit[b] || fit[a] == TF_NONE;
      tf_dense_set(distances, a, b, (double)apart / fits);
      tf_dense_set(distances, b, a, (double)apart / fits);
    }

  g_autoptr(TfDendrogram) tree = tf_dendrogram_new(distances);
  TfDense *consensus = tf_dense_new(count, count, TF_SINGLE);
  *cophenetic = tf_dendrogram_get_cophenetic(tree, distances);
  for (guint a = 0; a < count; a++)
    for (guint b = 0; b < count; b++)
      tf_dense_set(consensus, a, b, 1 - tf_dense_get(distances, tree->order[a], tree->order[b]));
  return consensus;
}
