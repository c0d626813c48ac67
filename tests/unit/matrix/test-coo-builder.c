#include "base/random.h"
#include "matrix/coo-builder.h"
#include "matrix/entries.h"
#include "support/scratch.h"

#include <math.h>

static void
assert_same(const TfSparse *a, const TfSparse *b)
{
  gsize count = tf_sparse_count(a);

  g_assert_cmpmem(a->starts, (a->rows + 1) * sizeof(gsize), b->starts,
                  (b->rows + 1) * sizeof(gsize));
  g_assert_cmpmem(a->indices, count * sizeof(guint), b->indices, count * sizeof(guint));
  g_assert_cmpmem(a->values, count * sizeof(double), b->values, count * sizeof(double));
}

static void
test_as_if_sorted_at_once(void)
{
  static const double values[] = {0, 1, 2, -3, NAN};
  TfRandom random = tf_random_make(1, 0);

  for (guint size = 0; size < 100; size++) {
    g_autoptr(TfCooBuilder) builder = tf_coo_builder_new();
    g_autoptr(TfEntries) entries = tf_entries_new();
    gboolean mirrors = size % 3 == 1;
    gsize repeats, expected_repeats;

    for (guint i = 0; i < 10 * size; i++) {
      guint row = tf_random_below(&random, size);
      guint column = tf_random_below(&random, mirrors ? row + 1 : size);
      double value = values[tf_random_below(&random, G_N_ELEMENTS(values))];

      tf_coo_builder_add(builder, row, column, value);
      tf_entries_add(entries, row, column, value);
    }

    g_autoptr(TfSparse) plain =
        tf_entries_finish(entries, size, size, TF_MERGE_LARGEST, &expected_repeats);
    g_autoptr(TfSparse) expected = mirrors ? tf_sparse_symmetrize(plain) : tf_sparse_ref(plain);
    g_autoptr(TfSparse) matrix =
        mirrors ? tf_coo_builder_finish_mirrored(builder, size, &repeats, NULL, NULL)
                : tf_coo_builder_finish(builder, size, size, &repeats, NULL, NULL);
    assert_same(matrix, expected);
    g_assert_cmpuint(repeats, ==, expected_repeats);
  }
}

static void
test_stops(void)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(TfCooBuilder) builder = tf_coo_builder_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  tf_coo_builder_add(builder, 0, 1, 1);
  g_cancellable_cancel(cancellable);
  g_assert_null(tf_coo_builder_finish_mirrored(builder, 2, NULL, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/coo-builder/as-if-sorted-at-once", test_as_if_sorted_at_once);
  g_test_add_func("/coo-builder/stops", test_stops);
  return g_test_run();
}
