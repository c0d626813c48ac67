#include "matrix/coo-builder.h"

#include "base/parallel.h"
#include "matrix/entries.h"

#define BANDS 32 /* row r is row r / BANDS of band r % BANDS */

struct TfPile {
  TfEntries *bands[BANDS];
  gsize count;
};

typedef struct {
  TfPile *pile;
  guint rows;
  guint columns;
  const TfWork *work;
  TfSparse *sorted[BANDS];
  gsize repeats[BANDS];
  TfSparse *whole;
} Sorting;

TfPile *
tf_pile_new(void)
{
  TfPile *pile = g_new0(TfPile, 1);

  for (guint b = 0; b < BANDS; b++)
    pile->bands[b] = tf_entries_new();
  return pile;
}

void
tf_pile_free(TfPile *pile)
{
  for (guint b = 0; b < BANDS; b++)
    tf_entries_free(pile->bands[b]);
  g_free(pile);
}

void
tf_pile_add(TfPile *pile, guint row, guint column, double value)
{
  tf_entries_add(pile->bands[row % BANDS], row / BANDS, column, value);
  pile->count++;
}

gsize
tf_pile_count(const TfPile *pile)
{
  return pile->count;
}

static gboolean
sort_band(gsize band, gpointer data, GError **error)
{
  Sorting *sorting = data;

  if (!tf_work_check(sorting->work, error))
    return FALSE;
  sorting->sorted[band] =
      tf_entries_finish(sorting->pile->bands[band], sorting->rows / BANDS + 1, sorting->columns,
                        TF_MERGE_LARGEST, &sorting->repeats[band]);
  return TRUE;
}

static gboolean
copy_band(gsize band, gpointer data, GError **error)
{
  Sorting *sorting = data;
  TfSparse *whole = sorting->whole;
  g_autoptr(TfSparse) sorted = g_steal_pointer(&sorting->sorted[band]);

  for (guint r = band; r < whole->rows; r += BANDS) {
    gsize from = sorted->starts[r / BANDS];
    gsize count = tf_sparse_row_count(whole, r);

    memcpy(whole->indices + whole->starts[r], sorted->indices + from, count * sizeof(guint));
    memcpy(whole->values + whole->starts[r], sorted->values + from, count * sizeof(double));
  }
  return tf_work_check(sorting->work, error);
}

static gboolean
join_bands(Sorting *sorting, GError **error)
{
  gsize count = 0;

  for (guint b = 0; b < BANDS; b++)
    count += tf_sparse_count(sorting->sorted[b]);
  sorting->whole = tf_sparse_new(sorting->rows, sorting->columns, count);
  for (guint r = 0; r < sorting->rows; r++)
    sorting->whole->starts[r + 1] =
        sorting->whole->starts[r] + tf_sparse_row_count(sorting->sorted[r % BANDS], r / BANDS);
  return tf_parallel_try(BANDS, copy_band, sorting, error);
}

TfSparse *
tf_pile_finish(TfPile *pile, guint rows, guint columns, gsize *repeats, const TfWork *work,
               GError **error)
{
  Sorting sorting = {pile, rows, columns, .work = work};
  gsize merged = 0;

  if (!tf_parallel_try(BANDS, sort_band, &sorting, error) || !join_bands(&sorting, error))
    g_clear_pointer(&sorting.whole, tf_sparse_unref);
  for (guint b = 0; b < BANDS; b++) {
    merged += sorting.repeats[b];
    g_clear_pointer(&sorting.sorted[b], tf_sparse_unref);
  }
  pile->count = 0;
  if (repeats)
    *repeats = merged;
  return sorting.whole;
}

TfSparse *
tf_pile_finish_mirrored(TfPile *pile, guint size, gsize *repeats, const TfWork *work,
                        GError **error)
{
  g_autoptr(TfSparse) triangle = tf_pile_finish(pile, size, size, repeats, work, error);

  if (!triangle)
    return NULL;
  for (guint r = 0; r < size; r++) {
    if (!tf_work_check(work, error))
      return NULL;
    for (gsize e = triangle->starts[r]; e < triangle->starts[r + 1]; e++) {
      tf_pile_add(pile, r, triangle->indices[e], triangle->values[e]);
      tf_pile_add(pile, triangle->indices[e], r, triangle->values[e]);
    }
  }
  g_clear_pointer(&triangle, tf_sparse_unref);
  return tf_pile_finish(pile, size, size, NULL, work, error);
}
