/* The pieces of a neighbour search, against their plain definitions. */

#include "base/random.h"
#include "matrix/entries.h"
#include "matrix/nearest.h"
#include "matrix/reshape.h"
#include "matrix/ridge.h"
#include "matrix/similarity.h"
#include "support/scratch.h"

#include <math.h>

#define TRIALS 30
#define ROWS 12
#define FAMILY 4

static TfSparse *
draw_matrix(TfRandom *random)
{
  g_autoptr(TfEntries) entries = tf_entries_new();
  guint columns = 1 + tf_random_below(random, 90);
  double density = pow(tf_random_unit(random), 3);

  for (guint row = 0; row < ROWS; row++)
    for (guint column = 0; column < columns; column++)
      if (tf_random_unit(random) < density)
        tf_entries_add(entries, row, column, tf_random_normal(random));
  return tf_entries_finish(entries, ROWS, columns, TF_MERGE_SUM, NULL);
}

static void
test_similarity(void)
{
  guint n_dense = 0;

  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 1);
    g_autoptr(TfSparse) matrix = draw_matrix(&random);
    g_autoptr(TfSparse) twice = tf_sparse_join((TfSparse *[]){matrix, matrix}, 2);
    g_autoptr(TfSimilarity) similarity = tf_similarity_new(twice);
    g_autoptr(TfDense) found = tf_dense_new(ROWS, ROWS, TF_SINGLE);
    g_autofree guint *rows = tf_random_permutation(&random, ROWS);

    n_dense += tf_similarity_get_dense(similarity) != NULL;
    tf_similarity_measure(similarity, twice, rows, found);
    for (guint i = 0; i < ROWS; i++)
      for (guint j = 0; j < ROWS; j++)
        g_assert_cmpfloat_with_epsilon(tf_dense_get(found, i, j),
                                       2 * tf_similarity_between(matrix, rows[i], matrix, j), 1e-3);
  }
  g_assert_true(n_dense > 0 && n_dense < TRIALS);
}

static void
test_ridge_solves_its_equations(void)
{
  g_autoptr(TfRidge) ridge = tf_ridge_new(ROWS);

  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 2);
    g_autoptr(TfSparse) drawn = draw_matrix(&random);
    g_autoptr(TfSparse) matrix = tf_sparse_unit_rows(drawn);
    g_autoptr(TfDense) dense = tf_dense_from_sparse(matrix, TF_SINGLE);
    g_autofree guint *rows = tf_random_permutation(&random, ROWS);
    guint count = 1 + trial % ROWS;
    double penalties[ROWS];
    double b[ROWS];
    double w[ROWS];

    for (guint i = 0; i < count; i++) {
      penalties[i] = 0.1 + tf_random_unit(&random);
      b[i] = tf_random_normal(&random);
    }
    tf_ridge_begin(ridge, count);
    tf_ridge_add(ridge, matrix, rows, 2);
    tf_ridge_add_dense(ridge, dense, rows, 1);
    tf_ridge_solve(ridge, penalties, b, w);
    for (guint i = 0; i < count; i++) {
      double sum = penalties[i] * w[i];

      for (guint j = 0; j < count; j++)
        sum += 3 * tf_similarity_between(matrix, rows[i], matrix, rows[j]) * w[j];
      g_assert_cmpfloat_with_epsilon(sum, b[i], 1e-4);
    }
  }
}

/* Long rows in families that share part of their values. */
static TfSparse *
draw_families(guint rows, guint columns)
{
  g_autoptr(TfEntries) entries = tf_entries_new();
  TfRandom own = tf_random_make(0, 3);

  for (guint row = 0; row < rows; row++) {
    TfRandom shared = tf_random_make(row / FAMILY, 4);

    for (guint column = 0; column < columns; column++)
      tf_entries_add(entries, row, column, tf_random_normal(&shared) + tf_random_normal(&own));
  }
  return tf_entries_finish(entries, rows, columns, TF_MERGE_SUM, NULL);
}

static void
test_nearest_within_any_budget(void)
{
  g_autoptr(TfSparse) matrix = draw_families(40 * FAMILY, 1500);
  g_autoptr(TfSparse) unit = tf_sparse_unit_rows(matrix);
  const double budgets[] = {INFINITY, 0};

  for (guint b = 0; b < G_N_ELEMENTS(budgets); b++) {
    g_autoptr(TfTopK) nearest = tf_nearest_find(matrix, FAMILY - 1, budgets[b], NULL, NULL);

    for (guint row = 0; row < matrix->rows; row++) {
      g_assert_cmpuint(nearest->counts[row], ==, FAMILY - 1);
      for (guint i = 0; i < FAMILY - 1; i++) {
        TfScoredPair found = tf_top_k_get(nearest, row)[i];

        g_assert_cmpuint(found.column, !=, row);
        g_assert_cmpuint(found.column / FAMILY, ==, row / FAMILY);
        g_assert_cmpfloat_with_epsilon(found.score,
                                       tf_similarity_between(unit, row, unit, found.column), 1e-5);
      }
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/neighbourhoods/similarity", test_similarity);
  g_test_add_func("/neighbourhoods/ridge", test_ridge_solves_its_equations);
  g_test_add_func("/neighbourhoods/nearest", test_nearest_within_any_budget);
  return g_test_run();
}
