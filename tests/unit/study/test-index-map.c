#include "base/random.h"
#include "matrix/entries.h"
#include "study/align/index-map.h"
#include "support/scratch.h"

#include <math.h>

#define TRIALS 300

static TfSparse *
draw_values(TfRandom *random, guint rows, guint columns)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint i = 0; i < rows * columns / 2; i++) {
    double value = (double)tf_random_below(random, 8) - 3;

    tf_entries_add(entries, tf_random_below(random, rows), tf_random_below(random, columns),
                   value == 4 ? NAN : value);
  }
  return tf_entries_finish(entries, rows, columns, TF_MERGE_LARGEST, NULL);
}

/* Draws a reordering, or else a map with up to two places for each object. `spacing` spreads the
 * places out, so that the result has few or very many columns. */
static TfSparse *
draw_index_map(TfRandom *random, guint count, gboolean reorders, guint spacing)
{
  guint width = count + 2;
  g_autofree guint *order = tf_random_permutation(random, width);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint i = 0; i < count; i++)
    for (gsize n = reorders ? 1 : tf_random_below(random, 3); n > 0; n--)
      tf_entries_add(entries, i, spacing * order[reorders ? i : tf_random_below(random, width)], 1);
  return tf_entries_finish(entries, count, spacing * width, TF_MERGE_LARGEST, NULL);
}

static double
expect(const TfSparse *values, const TfSparse *rows, const TfSparse *columns,
       TfAggregation aggregation, guint row, guint column)
{
  guint cells = 0;
  guint known = 0;
  double sum = 0;
  double strongest = 0;

  for (guint r = 0; r < values->rows; r++)
    for (guint c = 0; c < values->columns && tf_sparse_get(rows, r, row) != 0; c++) {
      double value = tf_sparse_get(values, r, c);

      if (tf_sparse_get(columns, c, column) == 0)
        continue;
      cells++;
      if (isnan(value))
        continue;
      known++;
      sum += value;
      strongest = fabs(value) == fabs(strongest)  ? fmax(value, strongest)
                  : fabs(value) > fabs(strongest) ? value
                                                  : strongest;
    }
  if (known == 0)
    return cells > 0 ? NAN : 0;
  return aggregation == TF_AGGREGATE_MEAN ? sum / known : strongest;
}

static void
test_agrees_with_the_definition(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    guint spacing = trial % 3 == 0 ? 2000 : 1;
    TfAggregation aggregation = tf_random_below(&random, 2);
    guint height = tf_random_below(&random, 7);
    g_autoptr(TfSparse) values = draw_values(&random, height, tf_random_below(&random, 7));
    g_autoptr(TfSparse) rows = draw_index_map(&random, values->rows, trial % 2 == 0, 1);
    g_autoptr(TfSparse) columns = draw_index_map(&random, values->columns, trial % 4 < 2, spacing);
    g_autoptr(TfSparse) result = tf_reindex(values, rows, columns, aggregation, NULL);
    gsize filled = 0;

    for (guint r = 0; r < rows->columns; r++)
      for (guint c = 0; c < columns->columns; c += spacing) {
        double expected = expect(values, rows, columns, aggregation, r, c);
        double found = tf_sparse_get(result, r, c);

        g_assert_true(found == expected || (isnan(found) && isnan(expected)));
        filled += expected != 0;
      }
    g_assert_cmpuint(tf_sparse_count(result), ==, filled);
  }
}

static void
test_stops(void)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(TfSparse) values = tf_index_map_new(NULL, 2, 2);
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  for (guint second = 0; second < 2; second++) {
    g_autoptr(TfSparse) rows = tf_index_map_new((guint[]){1, second}, 2, 2);

    g_assert_null(tf_reindex(values, rows, NULL, TF_AGGREGATE_MEAN, &progress));
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/index-map/agrees-with-the-definition", test_agrees_with_the_definition);
  g_test_add_func("/index-map/stops", test_stops);
  return g_test_run();
}
