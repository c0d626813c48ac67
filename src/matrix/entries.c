#include "matrix/entries.h"

#include "base/parallel.h"

#include <math.h>

#define ENTRIES_PER_PART ((gsize)1 << 16) /* few enough to be sorted within the cache */

typedef struct {
  guint row;
  guint column;
  double value;
} Entry;

struct TfEntries {
  Entry *items;
  gsize count;
  gsize capacity;
};

TfEntries *
tf_entries_new(void)
{
  return g_new0(TfEntries, 1);
}

void
tf_entries_free(TfEntries *entries)
{
  g_free(entries->items);
  g_free(entries);
}

void
tf_entries_add(TfEntries *entries, guint row, guint column, double value)
{
  if (entries->count == entries->capacity) {
    entries->capacity = MAX(2 * entries->capacity, 256);
    entries->items = g_renew(Entry, entries->items, entries->capacity);
  }
  entries->items[entries->count++] = (Entry){row, column, value};
}

gsize
tf_entries_count(const TfEntries *entries)
{
  return entries->count;
}

/* Moves the entries into a new matrix, whose rows still hold repeats and are in the order in which
 * the entries were added. */
static TfSparse *
take_by_row(TfEntries *entries, guint rows, guint columns)
{
  TfSparse *result = tf_sparse_new(rows, columns, entries->count);

  for (gsize e = 0; e < entries->count; e++) {
    g_assert(entries->items[e].row < rows && entries->items[e].column < columns);
    result->starts[entries->items[e].row + 1]++;
  }
  for (guint r = 0; r < rows; r++)
    result->starts[r + 1] += result->starts[r];

  g_autofree gsize *next = g_memdup2(result->starts, ((gsize)rows + 1) * sizeof(gsize));
  for (gsize e = 0; e < entries->count; e++) {
    gsize at = next[entries->items[e].row]++;

    result->indices[at] = entries->items[e].column;
    result->values[at] = entries->items[e].value;
  }
  g_free(entries->items);
  *entries = (TfEntries){0};
  return result;
}

typedef struct {
  TfSparse *matrix;
  gsize parts;
} Sorting;

/* Sorts one range of rows by column: a counting sort orders all their entries by column, and the
 * entries then go back to their rows. Repeats keep their order. */
static void
sort_part(gsize part, gpointer data)
{
  const Sorting *sorting = data;
  TfSparse *matrix = sorting->matrix;
  guint first = (guint)(matrix->rows * part / sorting->parts);
  guint end = (guint)(matrix->rows * (part + 1) / sorting->parts);
  gsize count = matrix->starts[end] - matrix->starts[first];
  g_autofree Entry *by_column = g_new0(Entry, count + 1);
  g_autofree gsize *places = g_new0(gsize, (gsize)matrix->columns + 1);
  g_autofree gsize *next = g_memdup2(matrix->starts + first, (end - first + 1) * sizeof(gsize));

  for (gsize e = matrix->starts[first]; e < matrix->starts[end]; e++)
    places[matrix->indices[e] + 1]++;
  for (guint c = 0; c < matrix->columns; c++)
    places[c + 1] += places[c];
  for (guint r = first; r < end; r++)
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++)
      by_column[places[matrix->indices[e]]++] = (Entry){r, matrix->indices[e], matrix->values[e]};
  for (const Entry *entry = by_column; entry < by_column + count; entry++) {
    gsize at = next[entry->row - first]++;

    matrix->indices[at] = entry->column;
    matrix->values[at] = entry->value;
  }
}

static double
combine(double a, double b, TfMerge merge)
{
  return merge == TF_MERGE_SUM && !isnan(a) && !isnan(b) ? a + b : fmax(a, b);
}

TfSparse *
tf_entries_finish(TfEntries *entries, guint rows, guint columns, TfMerge merge, gsize *repeats)
{
  TfSparse *matrix = take_by_row(entries, rows, columns);
  gsize parts = tf_sparse_count(matrix) / MAX(columns, ENTRIES_PER_PART) + 1;
  gsize merged = 0;
  gsize at = 0;
  gsize e = 0;

  tf_parallel_for(parts, sort_part, &(Sorting){matrix, parts});
  for (guint r = 0; r < rows; r++) {
    gsize end = matrix->starts[r + 1];

    while (e < end) {
      guint column = matrix->indices[e];
      double value = matrix->values[e++];

      for (; e < end && matrix->indices[e] == column; e++, merged++)
        value = combine(value, matrix->values[e], merge);
      matrix->indices[at] = column;
      matrix->values[at] = value;
      at += value != 0;
    }
    matrix->starts[r + 1] = at;
  }
  if (repeats)
    *repeats = merged;
  return matrix;
}
