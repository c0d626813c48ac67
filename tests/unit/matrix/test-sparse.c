#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "support/matrices.h"
#include "support/scratch.h"

#include <math.h>

#define TRIALS 60

/* Columns ascend, no zero is stored, and every cell reads as in `expected`. */
static void
assert_holds(const TfSparse *matrix, const TfDense *expected)
{
  g_assert_cmpuint(matrix->rows, ==, expected->rows);
  g_assert_cmpuint(matrix->columns, ==, expected->columns);
  for (guint r = 0; r < matrix->rows; r++) {
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++) {
      g_assert_cmpfloat(matrix->values[e], !=, 0);
      g_assert_true(e == matrix->starts[r] || matrix->indices[e - 1] < matrix->indices[e]);
    }
    for (guint c = 0; c < matrix->columns; c++)
      g_assert_cmpfloat(tf_sparse_get(matrix, r, c), ==, tf_dense_get(expected, r, c));
  }
}

static void
test_entries_merge(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    TfMerge merge = trial % 2 ? TF_MERGE_SUM : TF_MERGE_LARGEST;
    g_autoptr(TfDense) expected = tf_dense_new(1 + trial % 7, 1 + trial % 11, TF_DOUBLE);
    g_autofree gboolean *seen = g_new0(gboolean, tf_dense_count(expected));
    g_autoptr(TfEntries) entries = tf_entries_new();
    gsize expected_repeats = 0;
    gsize repeats = 0;

    for (guint e = 0; e < trial * 5; e++) {
      gsize cell = tf_random_below(&random, tf_dense_count(expected));
      double value = (double)tf_random_below(&random, 5) - 2;
      double *sum = &expected->doubles[cell];

      tf_entries_add(entries, cell / expected->columns, cell % expected->columns, value);
      *sum = seen[cell] && merge == TF_MERGE_LARGEST ? MAX(*sum, value) : *sum + value;
      expected_repeats += seen[cell];
      seen[cell] = TRUE;
    }

    g_autoptr(TfSparse) matrix =
        tf_entries_finish(entries, expected->rows, expected->columns, merge, &repeats);
    assert_holds(matrix, expected);
    g_assert_cmpuint(repeats, ==, expected_repeats);
    g_assert_cmpuint(tf_entries_count(entries), ==, 0);
  }
}

static void
test_missing_yields_to_a_value(void)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  tf_entries_add(entries, 0, 0, NAN);
  tf_entries_add(entries, 0, 0, -2);
  tf_entries_add(entries, 0, 1, NAN);
  tf_entries_add(entries, 0, 1, NAN);

  g_autoptr(TfSparse) matrix = tf_entries_finish(entries, 1, 2, TF_MERGE_SUM, NULL);
  g_assert_cmpfloat(tf_sparse_get(matrix, 0, 0), ==, -2);
  g_assert_true(isnan(tf_sparse_get(matrix, 0, 1)));
}

/* Enough that the entries are sorted in parts and the transpose is filled in bands. */
static void
test_large_matrix(void)
{
  TfRandom random = tf_random_make(0, 1);
  g_autoptr(TfDense) expected = tf_dense_new(50, 4500, TF_DOUBLE);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (gsize e = 0; e < tf_dense_count(expected); e++) {
    gsize cell = tf_random_below(&random, tf_dense_count(expected));
    double value = tf_random_normal(&random);

    tf_entries_add(entries, cell / expected->columns, cell % expected->columns, value);
    expected->doubles[cell] += value;
  }

  g_autoptr(TfSparse) matrix =
      tf_entries_finish(entries, expected->rows, expected->columns, TF_MERGE_SUM, NULL);
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(matrix);
  g_autoptr(TfDense) flipped = tf_dense_transpose(expected);
  assert_holds(matrix, expected);
  assert_holds(transposed, flipped);
}

static double
drop_odd_rows(guint row, guint column, double value, gpointer data)
{
  return row % 2 ? 0 : 2 * value;
}

static void
test_copy_transpose_and_map(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    g_autoptr(TfSparse) matrix = tf_test_random_sparse(&random, trial, trial % 9, -1, 0.3);
    g_autoptr(TfDense) dense = tf_dense_from_sparse(matrix, TF_DOUBLE);
    g_autoptr(TfDense) flipped = tf_dense_transpose(dense);
    g_autoptr(TfSparse) copy = tf_sparse_copy(matrix);
    g_autoptr(TfSparse) transposed = tf_sparse_transpose(matrix);
    g_autoptr(TfSparse) mapped = tf_sparse_map(matrix, drop_odd_rows, NULL);

    assert_holds(copy, dense);
    assert_holds(transposed, flipped);
    for (guint r = 0; r < dense->rows; r++)
      for (guint c = 0; c < dense->columns; c++)
        tf_dense_set(dense, r, c, drop_odd_rows(r, c, tf_dense_get(dense, r, c), NULL));
    assert_holds(mapped, dense);
  }
}

static void
test_symmetrize_keeps_the_stronger(void)
{
  double links[] = {4, 1, -3, 0, /**/ 2, 0, 5, 0, /**/ 2, -5, 0, 0, /**/ 7, 0, 0, 0};
  double both[] = {4, 2, -3, 7, /**/ 2, 0, 5, 0, /**/ -3, 5, 0, 0, /**/ 7, 0, 0, 0};
  g_autoptr(TfSparse) matrix = tf_dense_to_sparse(&(TfDense){4, 4, TF_DOUBLE, {links}}, 1);
  g_autoptr(TfSparse) symmetric = tf_sparse_symmetrize(matrix);

  assert_holds(symmetric, &(TfDense){4, 4, TF_DOUBLE, {both}});
  g_assert_cmpfloat(tf_sparse_density(symmetric), ==, 9.0 / 16);
}

static void
test_union_and_difference(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 3);
    guint rows = 1 + trial % 7;
    guint columns = 1 + trial % 11;
    g_autoptr(TfSparse) a = tf_test_random_sparse(&random, rows, columns, -1, trial % 3 / 2.0);
    g_autoptr(TfSparse) b = tf_test_random_sparse(&random, rows, columns, -1, trial % 5 / 4.0);
    g_autoptr(TfDense) either = tf_dense_new(rows, columns, TF_DOUBLE);
    g_autoptr(TfDense) only_a = tf_dense_new(rows, columns, TF_DOUBLE);

    for (guint r = 0; r < rows; r++)
      for (guint c = 0; c < columns; c++) {
        double in_a = tf_sparse_get(a, r, c);
        double in_b = tf_sparse_get(b, r, c);

        tf_dense_set(either, r, c, in_a != 0 ? in_a : in_b);
        tf_dense_set(only_a, r, c, in_b == 0 ? in_a : 0);
      }

    g_autoptr(TfSparse) joined = tf_sparse_union(a, b);
    g_autoptr(TfSparse) rest = tf_sparse_without(a, b);
    assert_holds(joined, either);
    assert_holds(rest, only_a);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/sparse/entries-merge", test_entries_merge);
  g_test_add_func("/sparse/missing-yields-to-a-value", test_missing_yields_to_a_value);
  g_test_add_func("/sparse/copy-transpose-and-map", test_copy_transpose_and_map);
  g_test_add_func("/sparse/symmetrize-keeps-the-stronger", test_symmetrize_keeps_the_stronger);
  g_test_add_func("/sparse/union-and-difference", test_union_and_difference);
  g_test_add_func("/sparse/large-matrix", test_large_matrix);
  return g_test_run();
}
