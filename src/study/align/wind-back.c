#include "study/align/index-map.h"
#include "study/align/wind-back-private.h"

typedef struct {
  const TfSparse *values;
  TfDay cutoff;
} Cut;

static double
keep_earlier(guint row, guint column, double day, gpointer data)
{
  const Cut *cut = data;

  return day <= cut->cutoff ? tf_sparse_get(cut->values, row, column) : 0;
}

/* Sets `*kept` to the IDs of the columns of `values` that hold a value, and returns the index map
 * to them. */
static TfSparse *
keep_filled_columns(const TfSparse *values, const TfIds *ids, TfIds **kept)
{
  g_autofree guint8 *is_filled = tf_index_map_mark(values);
  g_autofree guint *places = g_new(guint, values->columns);

  *kept = tf_ids_new();
  for (guint c = 0; c < values->columns; c++)
    places[c] = is_filled[c] ? tf_ids_add(*kept, tf_ids_get(ids, c)) : TF_NONE;
  return tf_index_map_new(places, values->columns, tf_ids_count(*kept));
}

TfTable *
tf_table_wind_back(const TfTable *table, TfDay cutoff)
{
  g_autoptr(TfSparse) values =
      tf_sparse_map(table->dates, keep_earlier, &(Cut){table->values, cutoff});

  if (tf_sparse_count(values) == 0)
    return NULL;

  TfTable *earlier = tf_table_new();
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(values);
  g_autoptr(TfSparse) rows = keep_filled_columns(transposed, table->rows, &earlier->rows);
  g_autoptr(TfSparse) columns = keep_filled_columns(values, table->columns, &earlier->columns);

  earlier->values = tf_reindex(values, rows, columns, TF_AGGREGATE_STRONGEST, NULL);
  earlier->row_names = table->row_names ? g_hash_table_ref(table->row_names) : NULL;
  earlier->column_names = table->column_names ? g_hash_table_ref(table->column_names) : NULL;
  earlier->format = table->format;
  earlier->layout = table->layout;
  return earlier;
}
