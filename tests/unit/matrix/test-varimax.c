#include "matrix/varimax.h"
#include "support/matrices.h"

#include <math.h>

#define ROWS 90
#define TRIALS 12

/* Returns groups that do not overlap, where row i belongs to group i % `groups`, mixed into `rank`
 * columns of very different lengths. */
static TfDense *
mix_groups(TfRandom *random, guint groups, guint rank, TfPrecision precision)
{
  g_autoptr(TfDense) pure = tf_dense_new(ROWS, groups, precision);
  g_autoptr(TfDense) mixing = tf_test_random_dense(random, groups, rank, 0, precision);

  for (guint i = 0; i < ROWS; i++)
    tf_dense_set(pure, i, i % groups, 1 + tf_random_unit(random));
  for (guint g = 0; g < groups; g++)
    for (guint k = 0; k < rank; k++)
      tf_dense_set(mixing, g, k, pow(tf_dense_get(mixing, g, k), 4) * pow(10, k % 4));
  return tf_product_new(pure, TF_PLAIN, mixing, TF_PLAIN);
}

static guint
find_largest(const TfDense *matrix, guint row)
{
  guint best = 0;

  for (guint c = 1; c < matrix->columns; c++)
    if (tf_dense_get(matrix, row, c) > tf_dense_get(matrix, row, best))
      best = c;
  return best;
}

static void
test_unmixes_groups(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    guint groups = 2 + trial % 4;
    g_autoptr(TfDense) mixed = mix_groups(&random, groups, 30, trial % 2 ? TF_SINGLE : TF_DOUBLE);
    g_auto(TfRotation) rotation = {0};

    g_assert_true(tf_varimax(mixed, 20, &rotation, NULL, NULL));
    g_assert_cmpuint(rotation.forward->columns, ==, groups);

    g_autoptr(TfDense) rotated = tf_product_new(mixed, TF_PLAIN, rotation.forward, TF_PLAIN);
    for (guint a = 0; a < ROWS; a++)
      for (guint b = 0; b < groups; b++)
        g_assert_cmpint(find_largest(rotated, a) == find_largest(rotated, b), ==, a % groups == b);

    /* No direction was left out, so the dual turns the factors back. */
    g_autoptr(TfDense) back = tf_test_product(rotated, TF_PLAIN, rotation.dual, TF_TRANSPOSED);
    g_assert_cmpfloat(tf_test_distance(back, mixed), <, 1e-4);
  }
}

static void
test_keeps_between_one_and_the_most(void)
{
  TfRandom random = tf_random_make(1, 0);
  g_autoptr(TfDense) full = tf_test_random_dense(&random, ROWS, 12, 0, TF_SINGLE);
  g_autoptr(TfDense) zeros = tf_dense_new(ROWS, 3, TF_SINGLE);
  g_auto(TfRotation) limited = {0};
  g_auto(TfRotation) empty = {0};

  g_assert_true(tf_varimax(full, 5, &limited, NULL, NULL));
  g_assert_cmpuint(limited.forward->columns, ==, 5);
  g_assert_true(tf_varimax(zeros, 5, &empty, NULL, NULL));
  g_assert_cmpuint(empty.forward->columns, ==, 1);
  g_assert_true(isfinite(tf_test_squared_norm(empty.forward)));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/varimax/unmixes-groups", test_unmixes_groups);
  g_test_add_func("/varimax/keeps-between-one-and-the-most", test_keeps_between_one_and_the_most);
  return g_test_run();
}
