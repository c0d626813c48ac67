#include "base/random.h"
#include "matrix/cluster.h"
#include "support/scratch.h"

#include <math.h>

static void
test_too_few_objects(void)
{
  for (guint count = 0; count <= 2; count++) {
    g_autoptr(TfDense) distances = tf_dense_new(count, count, TF_DOUBLE);
    g_autoptr(TfDendrogram) tree = tf_dendrogram_new(distances);

    g_assert_cmpuint(tree->count, ==, count);
    g_assert_true(isnan(tf_dendrogram_get_cophenetic(tree, distances)));
  }
}

static double
coordinate(guint point, guint axis)
{
  guint whole =
      axis == 0 ? (7 * point * point + 3 * point) % 23 : (5 * point * point * point + point) % 19;

  return whole + sqrt(point);
}

/* The expected values are from SciPy's linkage(…, "average") and cophenet(). */
static void
test_agrees_with_scipy(void)
{
  g_autoptr(TfDense) distances = tf_dense_new(12, 12, TF_DOUBLE);

  for (guint a = 0; a < 12; a++)
    for (guint b = 0; b < 12; b++)
      tf_dense_set(distances, a, b,
                   hypot(coordinate(a, 0) - coordinate(b, 0), coordinate(a, 1) - coordinate(b, 1)));

  g_autoptr(TfDendrogram) tree = tf_dendrogram_new(distances);
  g_assert_cmpfloat_with_epsilon(tf_dendrogram_get_cophenetic(tree, distances), 0.7550709380698817,
                                 1e-12);
  g_assert_cmpfloat_with_epsilon(tree->joins[10].height, 14.964872774038623, 1e-12);
}

/* Few distinct distances make many ties, as in a consensus matrix. */
static void
test_joins_are_means(void)
{
  for (guint seed = 0; seed < 50; seed++) {
    TfRandom random = tf_random_make(seed, 0);
    guint count = 2 + tf_random_below(&random, 30);
    g_autoptr(TfDense) distances = tf_dense_new(count, count, TF_SINGLE);
    guint spanned = 0;

    for (guint a = 0; a < count; a++)
      for (guint b = 0; b < a; b++) {
        tf_dense_set(distances, a, b, (double)tf_random_below(&random, 4));
        tf_dense_set(distances, b, a, tf_dense_get(distances, a, b));
      }

    g_autoptr(TfDendrogram) tree = tf_dendrogram_new(distances);
    for (const TfJoin *join = tree->joins; join < tree->joins + count - 1; join++) {
      guint pairs = (join->middle - join->begin) * (join->end - join->middle);
      double sum = 0;

      for (guint a = join->begin; a < join->middle; a++)
        for (guint b = join->middle; b < join->end; b++)
          sum += tf_dense_get(distances, tree->order[a], tree->order[b]);
      g_assert_cmpfloat_with_epsilon(join->height, sum / pairs, 1e-12);
      spanned += pairs;
    }
    g_assert_cmpuint(spanned, ==, count * (count - 1) / 2);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/cluster/too-few-objects", test_too_few_objects);
  g_test_add_func("/cluster/agrees-with-scipy", test_agrees_with_scipy);
  g_test_add_func("/cluster/joins-are-means", test_joins_are_means);
  return g_test_run();
}
