#include "io/parse/measured-cells.h"

#include "io/measured.h"
#include "matrix/entries.h"

struct TfMeasuredCells {
  TfEntries *values;
  TfEntries *counts;
};

TfMeasuredCells *
tf_measured_cells_new(void)
{
  TfMeasuredCells *cells = g_new(TfMeasuredCells, 1);

  *cells = (TfMeasuredCells){tf_entries_new(), tf_entries_new()};
  return cells;
}

void
tf_measured_cells_free(TfMeasuredCells *cells)
{
  tf_entries_free(cells->values);
  tf_entries_free(cells->counts);
  g_free(cells);
}

void
tf_measured_cells_add(TfMeasuredCells *cells, guint row, guint column, double value)
{
  if (isnan(value))
    return;
  tf_entries_add(cells->values, row, column, value);
  tf_entries_add(cells->counts, row, column, 1);
}

gsize
tf_measured_cells_count(const TfMeasuredCells *cells)
{
  return tf_entries_count(cells->counts);
}

static double
divide_sum(guint row, guint column, double count, gpointer sums)
{
  return tf_measured_store(tf_sparse_get(sums, row, column) / count);
}

TfSparse *
tf_measured_cells_finish(TfMeasuredCells *cells, guint rows, guint columns, gsize *repeats)
{
  g_autoptr(TfSparse) sums = tf_entries_finish(cells->values, rows, columns, TF_MERGE_SUM, NULL);
  g_autoptr(TfSparse) counts =
      tf_entries_finish(cells->counts, rows, columns, TF_MERGE_SUM, repeats);

  return tf_sparse_map(counts, divide_sum, sums);
}
