/* Reads NIST's Matrix Market format (MTX), with the files of names that 10x Genomics' Cell Ranger
 * and the Expression Atlas put beside it. */

#include "config.h"

#include "base/text.h"
#include "io/read.h"
#include "io/readers/formats.h"
#include "io/size-limits.h"

#include <glib/gi18n.h>

typedef struct {
  gboolean is_array;
  gboolean is_pattern;
  int mirror; /* what the other triangle is multiplied by; 0 if it is listed */
  guint64 rows;
  guint64 columns;
  guint64 count;
  GArray *row_objects; /* guint, for each index */
  GArray *column_objects;
} Market;

static const char *const row_files[] = {"features.tsv", "genes.tsv", NULL};
static const char *const column_files[] = {"barcodes.tsv", NULL};

static char *
find_packed(const char *stem, const char *ending)
{
  static const char *const packings[] = {"", ".gz", ".bz2", ".xz", ".zst"};

  for (gsize i = 0; i < G_N_ELEMENTS(packings); i++) {
    g_autofree char *path = g_strconcat(stem, ending, packings[i], NULL);

    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return g_steal_pointer(&path);
  }
  return NULL;
}

/* Returns the new path of the file of row or column names, or NULL. For "GSM1_matrix.mtx.gz", that
 * is a file such as "GSM1_barcodes.tsv.gz". */
static char *
find_companion(const char *path, gboolean of_rows)
{
  const char *extension = g_strrstr(path, ".mtx");

  if (!extension || strchr(extension, G_DIR_SEPARATOR))
    return NULL;

  g_autofree char *stem = g_strndup(path, extension - path);
  char *found = find_packed(stem, of_rows ? ".mtx_rows" : ".mtx_cols");
  if (found || !g_str_has_suffix(stem, "matrix"))
    return found;
  stem[strlen(stem) - strlen("matrix")] = '\0';
  for (const char *const *name = of_rows ? row_files : column_files; *name && !found; name++)
    found = find_packed(stem, *name);
  return found;
}

GStrv
tf_matrix_market_list_companions(const char *path)
{
  char **paths = g_new0(char *, 3);

  paths[0] = find_companion(path, TRUE);
  paths[paths[0] != NULL] = find_companion(path, FALSE);
  return paths;
}

static void
read_names(TfReader *reader, const char *path, gboolean of_rows, GArray *objects)
{
  TfProgress quiet = tf_progress_quiet(reader->progress);
  g_autoptr(TfReader) names =
      tf_reader_new(path, &(TfReadOptions){.separator = TF_SEPARATOR_TAB, .first_line = 1}, &quiet);
  gboolean by_symbol = of_rows && reader->options.naming == TF_NAMING_SYMBOL;

  while (!reader->error && objects->len <= TF_MOST_OBJECTS && tf_reader_next(names)) {
    const char *symbol = tf_reader_cell(names, 1);
    guint object = tf_reader_add_id(reader, of_rows ? reader->table->rows : reader->table->columns,
                                    by_symbol && *symbol ? symbol : tf_reader_cell(names, 0));

    g_array_append_val(objects, object);
    if (of_rows)
      tf_reader_name_row(reader, object, symbol);
  }
  if (names->error && !reader->error)
    reader->error = g_steal_pointer(&names->error);
}

/* Returns whether the user has attached a list of IDs, which later replace the side's numbers. */
static gboolean
has_id_list(const TfReadOptions *options, gboolean of_rows)
{
  return of_rows ? options->row_ids != NULL
                 : options->column_ids || (options->network && options->row_ids);
}

/* Returns whether a file beside the matrix gave the names. */
static gboolean
name_side(TfReader *reader, gboolean of_rows, guint count, GArray *objects)
{
  g_autofree char *path =
      has_id_list(&reader->options, of_rows) ? NULL : find_companion(reader->path, of_rows);

  if (path) {
    g_autofree char *name = g_filename_display_basename(path);

    read_names(reader, path, of_rows, objects);
    if (objects->len != count)
      tf_reader_fail(reader, TF_ERROR_FORMAT,
                     ngettext("It needs %s name from “%s”, which has %s.",
                              "It needs %s names from “%s”, which has %s.", count),
                     tf_text_count(count).text, name, tf_text_count(objects->len).text);
    return TRUE;
  }
  for (guint i = 0; i < count && tf_reader_should_continue(reader); i++) {
    char number[16];

    g_snprintf(number, sizeof number, "%u", i + 1);

    guint object = tf_ids_add(of_rows ? reader->table->rows : reader->table->columns, number);
    g_array_append_val(objects, object);
  }
  return FALSE;
}

static gboolean
next_numbers(TfReader *reader)
{
  while (tf_reader_next_line(reader)) {
    tf_cells_split(&reader->cells, reader->line, reader->length, TF_SEPARATOR_SPACES);
    if (reader->cells.count && reader->cells.items[0].text[0] != '%')
      return TRUE;
  }
  return FALSE;
}

static gboolean
take_whole(TfReader *reader, guint column, guint64 *number)
{
  const char *text = tf_reader_cell(reader, column);

  *number = g_ascii_strtoull(text, NULL, 10);
  return tf_number_is_whole(text);
}

static void
read_banner(TfReader *reader, Market *market)
{
  const TfSampleRow *row = tf_sample_find_marker(reader->sample, "%%MatrixMarket");
  g_autofree char *banner = g_ascii_strdown(row ? row->text : "", -1);

  market->is_array = strstr(banner, "array") != NULL;
  market->is_pattern = strstr(banner, "pattern") != NULL;
  market->mirror = strstr(banner, "skew") ? -1 : strstr(banner, "symm") || strstr(banner, "hermit");
  if (strstr(banner, "complex"))
    tf_reader_fail(reader, TF_ERROR_FORMAT, _("It holds complex numbers, which cannot be fused."));
}

static gboolean
read_size(TfReader *reader, Market *market)
{
  if (!next_numbers(reader) || !take_whole(reader, 0, &market->rows) ||
      !take_whole(reader, 1, &market->columns) ||
      (!market->is_array && !take_whole(reader, 2, &market->count)))
    tf_reader_fail_line(reader, _("The size of the matrix should stand here."));
  else if (!tf_reader_check_objects(reader, MAX(market->rows, market->columns)))
    return FALSE;
  else if (market->mirror && market->rows != market->columns)
    tf_reader_fail_line(reader, _("A symmetric matrix must be square."));
  else if (market->is_array)
    market->count = market->mirror ? market->rows * (market->rows + market->mirror) / 2
                                   : market->rows * market->columns;
  return !reader->error;
}

/* Fails at once if the announced size is too large. The zeros of an array take no memory. */
static gboolean
check_size(TfReader *reader, const Market *market)
{
  guint64 values = market->is_array ? 0 : market->count * (market->mirror ? 2 : 1);
  guint64 bytes = (market->rows + market->columns) * TF_BYTES_PER_ID +
                  values * (TF_BYTES_TO_HOLD_VALUE + TF_BYTES_TO_SORT_VALUE);

  return market->count > TF_MOST_VALUES ? tf_reader_check_values(reader, market->count)
                                        : tf_reader_check_memory(reader, bytes);
}

static void
add_value(TfReader *reader, const Market *market, guint row, guint column, double value)
{
  const guint *rows = (const guint *)market->row_objects->data;
  const guint *columns = (const guint *)market->column_objects->data;

  if (value == 0)
    return;
  tf_reader_add_entry(reader, rows[row], columns[column], value);
  if (market->mirror && row != column)
    tf_reader_add_entry(reader, rows[column], columns[row], market->mirror * value);
}

static guint64
read_coordinates(TfReader *reader, const Market *market)
{
  guint64 count = 0;
  guint64 row;
  guint64 column;

  for (; next_numbers(reader); count++) {
    if (!take_whole(reader, 0, &row) || !take_whole(reader, 1, &column) ||
        row - 1 >= market->rows || column - 1 >= market->columns ||
        (!market->is_pattern && reader->cells.count < 3))
      tf_reader_fail_line(reader, _("This is not a place within the matrix and a value."));
    else
      add_value(reader, market, row - 1, column - 1,
                market->is_pattern ? 1 : tf_reader_number(reader, tf_reader_cell(reader, 2), 2));
  }
  return count;
}

/* An array lists its values column by column, and of a symmetric matrix only the lower triangle. */
static guint64
read_array(TfReader *reader, const Market *market)
{
  guint below_diagonal = market->mirror < 0;
  guint row = below_diagonal;
  guint column = 0;
  guint64 count = 0;

  while (next_numbers(reader))
    for (guint i = 0; i < reader->cells.count; i++) {
      if (count++ >= market->count)
        continue;
      add_value(reader, market, row, column,
                tf_reader_number(reader, reader->cells.items[i].text, i));
      if (++row == market->rows) {
        column++;
        row = market->mirror ? column + below_diagonal : 0;
      }
    }
  return count;
}

static void
read_market(TfReader *reader)
{
  g_autoptr(GArray) row_objects = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) column_objects = g_array_new(FALSE, FALSE, sizeof(guint));
  Market market = {.row_objects = row_objects, .column_objects = column_objects};

  read_banner(reader, &market);
  if (!read_size(reader, &market) || !check_size(reader, &market))
    return;

  gboolean has_genes = name_side(reader, TRUE, market.rows, row_objects);
  gboolean has_cells = name_side(reader, FALSE, market.columns, column_objects);
  tf_reader_set_kinds(reader, has_genes ? _("Gene") : NULL, has_cells ? _("Cell") : NULL);
  if (!(has_genes || has_id_list(&reader->options, TRUE)) ||
      !(has_cells || has_id_list(&reader->options, FALSE)))
    tf_reader_note(reader, _("Its objects are numbered from 1, since there is no features.tsv or "
                             "barcodes.tsv beside it to name them."));
  reader->table->suggests_network = market.mirror > 0;
  if (!reader->options.decimal)
    reader->style.mark = TF_DECIMAL_POINT;

  guint64 count = market.is_array ? read_array(reader, &market) : read_coordinates(reader, &market);
  if (count != market.count)
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   ngettext("It announces %s value but holds %s. The file may be cut off.",
                            "It announces %s values but holds %s. The file may be cut off.",
                            market.count),
                   tf_text_count(market.count).text, tf_text_count(count).text);
}

static gboolean
recognize(TfReader *reader)
{
  return tf_sample_find_marker(reader->sample, "%%MatrixMarket") != NULL;
}

static void
plan(TfReader *reader)
{
  g_autofree char *genes = find_companion(reader->path, TRUE);

  if (genes)
    tf_reader_choose_naming(reader, TF_NAMING_ID);
}

const TfFileFormat tf_matrix_market_format = {TF_LAYOUT_MATRIX_MARKET, recognize, plan,
                                              read_market};
