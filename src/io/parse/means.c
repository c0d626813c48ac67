#include "io/parse/means.h"

#include "io/measured.h"
#include "matrix/entries.h"

struct TfMeans {
  TfEntries *values;
  TfEntries *counts;
};

TfMeans *
tf_means_new(void)
{
  TfMeans *means = g_new(TfMeans, 1);

  *means = (TfMeans){tf_entries_new(), tf_entries_new()};
  return means;
}

void
tf_means_free(TfMeans *means)
{
  tf_entries_free(means->values);
  tf_entries_free(means->counts);
  g_free(means);
}

void
tf_means_add(TfMeans *means, guint row, guint column, double value)
{
  if (isnan(value))
    return;
  tf_entries_add(means->values, row, column, value);
  tf_entries_add(means->counts, row, column, 1);
}

gsize
tf_means_count(const TfMeans *means)
{
  return tf_entries_count(means->counts);
}

static double
divide_sum(guint row, guint column, double count, gpointer sums)
{
  return tf_measured_store(tf_sparse_get(sums, row, column) / count);
}

TfSparse *
tf_means_finish(TfMeans *means, guint rows, guint columns, gsize *repeats)
{
  g_autoptr(TfSparse) sums = tf_entries_finish(means->values, rows, columns, TF_MERGE_SUM, NULL);
  g_autoptr(TfSparse) counts =
      tf_entries_finish(means->counts, rows, columns, TF_MERGE_SUM, repeats);

  return tf_sparse_map(counts, divide_sum, sums);
}
