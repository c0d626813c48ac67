#include "matrix/coo-builder.h"

#include "base/parallel.h"
#include "matrix/entries.h"

#define N_BUCKETS 32 /* row r is row r / N_BUCKETS of bucket r % N_BUCKETS */

struct TfCooBuilder {
  TfEntries *buckets[N_BUCKETS];
  gsize count;
};

typedef struct {
  TfCooBuilder *builder;
  guint rows;
  guint columns;
  const TfProgress *progress;
  TfSparse *sorted[N_BUCKETS];
  gsize repeats[N_BUCKETS];
  TfSparse *whole;
} Sorting;

TfCooBuilder *
tf_coo_builder_new(void)
{
  TfCooBuilder *builder = g_new0(TfCooBuilder, 1);

  for (guint b = 0; b < N_BUCKETS; b++)
    builder->buckets[b] = tf_entries_new();
  return builder;
}

void
tf_coo_builder_free(TfCooBuilder *builder)
{
  for (guint b = 0; b < N_BUCKETS; b++)
    tf_entries_free(builder->buckets[b]);
  g_free(builder);
}

void
tf_coo_builder_add(TfCooBuilder *builder, guint row, guint column, double value)
{
  tf_entries_add(builder->buckets[row % N_BUCKETS], row / N_BUCKETS, column, value);
  builder->count++;
}

gsize
tf_coo_builder_count(const TfCooBuilder *builder)
{
  return builder->count;
}

static gboolean
sort_bucket(gsize bucket, gpointer data, GError **error)
{
  Sorting *sorting = data;

  if (!tf_progress_check(sorting->progress, error))
    return FALSE;
  sorting->sorted[bucket] =
      tf_entries_finish(sorting->builder->buckets[bucket], sorting->rows / N_BUCKETS + 1,
                        sorting->columns, TF_MERGE_LARGEST, &sorting->repeats[bucket]);
  return TRUE;
}

static gboolean
copy_bucket(gsize bucket, gpointer data, GError **error)
{
  Sorting *sorting = data;
  TfSparse *whole = sorting->whole;
  g_autoptr(TfSparse) sorted = g_steal_pointer(&sorting->sorted[bucket]);

  for (guint r = bucket; r < whole->rows; r += N_BUCKETS) {
    gsize from = sorted->starts[r / N_BUCKETS];
    gsize count = tf_sparse_count_in_row(whole, r);

    memcpy(whole->indices + whole->starts[r], sorted->indices + from, count * sizeof(guint));
    memcpy(whole->values + whole->starts[r], sorted->values + from, count * sizeof(double));
  }
  return tf_progress_check(sorting->progress, error);
}

static gboolean
join_buckets(Sorting *sorting, GError **error)
{
  gsize count = 0;

  for (guint b = 0; b < N_BUCKETS; b++)
    count += tf_sparse_count(sorting->sorted[b]);
  sorting->whole = tf_sparse_new(sorting->rows, sorting->columns, count);
  for (guint r = 0; r < sorting->rows; r++)
    sorting->whole->starts[r + 1] =
        sorting->whole->starts[r] +
        tf_sparse_count_in_row(sorting->sorted[r % N_BUCKETS], r / N_BUCKETS);
  return tf_parallel_try(N_BUCKETS, copy_bucket, sorting, error);
}

TfSparse *
tf_coo_builder_finish(TfCooBuilder *builder, guint rows, guint columns, gsize *repeats,
                      const TfProgress *progress, GError **error)
{
  Sorting sorting = {builder, rows, columns, .progress = progress};
  gsize merged = 0;

  if (!tf_parallel_try(N_BUCKETS, sort_bucket, &sorting, error) || !join_buckets(&sorting, error))
    g_clear_pointer(&sorting.whole, tf_sparse_unref);
  for (guint b = 0; b < N_BUCKETS; b++) {
    merged += sorting.repeats[b];
    g_clear_pointer(&sorting.sorted[b], tf_sparse_unref);
  }
  builder->count = 0;
  if (repeats)
    *repeats = merged;
  return sorting.whole;
}

TfSparse *
tf_coo_builder_finish_mirrored(TfCooBuilder *builder, guint size, gsize *repeats,
                               const TfProgress *progress, GError **error)
{
  g_autoptr(TfSparse) triangle =
      tf_coo_builder_finish(builder, size, size, repeats, progress, error);

  if (!triangle)
    return NULL;
  for (guint r = 0; r < size; r++) {
    if (!tf_progress_check(progress, error))
      return NULL;
    for (gsize e = triangle->starts[r]; e < triangle->starts[r + 1]; e++) {
      tf_coo_builder_add(builder, r, triangle->indices[e], triangle->values[e]);
      tf_coo_builder_add(builder, triangle->indices[e], r, triangle->values[e]);
    }
  }
  g_clear_pointer(&triangle, tf_sparse_unref);
  return tf_coo_builder_finish(builder, size, size, NULL, progress, error);
}
