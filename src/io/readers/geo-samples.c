#include "config.h"

#include "io/readers/geo-samples-private.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  double sum;
  guint n_values;
  guint n_lines;
} Cell;

struct TfGeoSamples {
  TfReader *reader;
  GHashTable *symbols; /* by probe; "" if two platforms disagree */
  GPtrArray *columns;  /* for each of the table's columns, a GArray of Cell by row */
  GArray *current;
  guint n_started;
};

static void
free_column(gpointer column)
{
  if (column)
    g_array_unref(column);
}

TfGeoSamples *
tf_geo_samples_new(TfReader *reader)
{
  TfGeoSamples *samples = g_new0(TfGeoSamples, 1);

  samples->reader = reader;
  samples->symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  samples->columns = g_ptr_array_new_with_free_func(free_column);
  return samples;
}

void
tf_geo_samples_free(TfGeoSamples *samples)
{
  g_hash_table_unref(samples->symbols);
  g_ptr_array_unref(samples->columns);
  g_free(samples);
}

void
tf_geo_samples_add_symbol(TfGeoSamples *samples, const char *probe, const char *symbol)
{
  const char *earlier = g_hash_table_lookup(samples->symbols, probe);

  /* Affymetrix writes "---" for no gene. */
  if (symbol[strspn(symbol, "-")] &&
      tf_reader_check_objects(samples->reader, g_hash_table_size(samples->symbols)))
    g_hash_table_insert(samples->symbols, g_strdup(probe),
                        g_strdup(!earlier || g_str_equal(earlier, symbol) ? symbol : ""));
}

gboolean
tf_geo_samples_start(TfGeoSamples *samples, const char *accession)
{
  TfReader *reader = samples->reader;
  const char *const *left_out = (const char *const *)reader->options.left_out;

  samples->n_started++;
  if (left_out && g_strv_contains(left_out, accession))
    return FALSE;

  guint column = tf_reader_add_id(reader, reader->table->columns, accession);
  if (column >= samples->columns->len)
    g_ptr_array_set_size(samples->columns, (int)column + 1);
  if (!samples->columns->pdata[column])
    samples->columns->pdata[column] = g_array_new(FALSE, TRUE, sizeof(Cell));
  samples->current = samples->columns->pdata[column];
  return TRUE;
}

guint
tf_geo_samples_count(const TfGeoSamples *samples)
{
  return samples->n_started;
}

void
tf_geo_samples_add_value(TfGeoSamples *samples, const char *probe, double value)
{
  TfReader *reader = samples->reader;
  TfIds *rows = reader->table->rows;
  const char *symbol = g_hash_table_lookup(samples->symbols, probe);
  const char *id = reader->options.naming == TF_NAMING_SYMBOL && symbol && *symbol ? symbol : probe;

  if (!*id) {
    tf_reader_count_warning(reader, TF_WARNING_NO_ID, "");
    return;
  }

  guint count = tf_ids_count(rows);
  guint row = tf_reader_add_id(reader, rows, id);
  if (row == count && symbol)
    tf_reader_name_row(reader, row, symbol);
  if (!tf_reader_check_values(reader,
                              (guint64)tf_ids_count(rows) * tf_ids_count(reader->table->columns)))
    return;
  if (row >= samples->current->len)
    g_array_set_size(samples->current, tf_ids_count(rows));

  Cell *cell = &g_array_index(samples->current, Cell, row);
  if (cell->n_lines++ > 0)
    tf_reader_count_warning(reader, TF_WARNING_REPEATED_ROW, id);
  if (!isnan(value)) {
    cell->n_values++;
    cell->sum += value;
  }
}

void
tf_geo_samples_finish(TfGeoSamples *samples)
{
  TfReader *reader = samples->reader;
  guint rows = tf_ids_count(reader->table->rows);
  double blank = reader->options.blanks == TF_BLANKS_ZERO ? 0 : NAN;

  if (samples->columns->len && reader->options.naming == TF_NAMING_SYMBOL &&
      g_hash_table_size(samples->symbols) == 0)
    tf_reader_warn(reader, _("It gives no gene symbols, so its probes keep their IDs."));
  for (guint c = 0; c < samples->columns->len && tf_reader_should_continue(reader); c++) {
    g_autoptr(GArray) column = g_steal_pointer(&samples->columns->pdata[c]);

    for (guint r = 0; column && r < rows; r++) {
      const Cell *cell = r < column->len ? &g_array_index(column, Cell, r) : NULL;

      tf_reader_add_entry(reader, r, c,
                          cell && cell->n_values ? cell->sum / cell->n_values : blank);
    }
  }
}
