#include "config.h"

#include "io/read.h"

#include "base/text.h"
#include "io/id-files.h"
#include "io/parse/dates.h"
#include "io/parse/shape-warnings.h"
#include "io/readers/formats.h"

#include <glib/gi18n.h>
#include <math.h>

#define FEW_REPEATS 3
#define MOST_ATTEMPTS 3 /* a reading may restart for the decimal mark, and for empty cells */

static void
average_entries(TfReader *reader)
{
  TfTable *table = reader->table;
  gsize repeats;
  g_autoptr(TfSparse) means = tf_measured_cells_finish(reader->measured, tf_ids_count(table->rows),
                                                       tf_ids_count(table->columns), &repeats);

  table->values = tf_read_options_are_symmetric(&reader->options) ? tf_sparse_symmetrize(means)
                                                                  : tf_sparse_ref(means);
  /* A matrix has its own notes on repeated lines, and on triangles that differ. */
  if (repeats > 0 && !tf_layout_is_grid(reader->options.layout))
    tf_reader_note(reader,
                   ngettext("%s pair is repeated. Its values are averaged.",
                            "%s pairs are repeated. The values of each are averaged.", repeats),
                   tf_text_count(repeats).text);
}

static void
merge_entries(TfReader *reader)
{
  TfTable *table = reader->table;
  TfLayout layout = reader->options.layout;
  guint rows = tf_ids_count(table->rows);
  gsize repeats;

  if (tf_read_options_are_symmetric(&reader->options))
    table->values = tf_coo_builder_finish_mirrored(reader->builder, rows, &repeats,
                                                   reader->progress, &reader->error);
  else
    table->values = tf_coo_builder_finish(reader->builder, rows, tf_ids_count(table->columns),
                                          &repeats, reader->progress, &reader->error);

  /* These layouts list each link in both directions, so their repeats deserve no note. */
  if (repeats == 0 ||
      (reader->options.network && (layout == TF_LAYOUT_MATRIX || layout == TF_LAYOUT_STRING ||
                                   layout == TF_LAYOUT_MATRIX_MARKET || layout == TF_LAYOUT_OBO)))
    return;
  /* Values that mostly repeat a pair differ by something that another column holds. */
  gboolean is_suspect = layout == TF_LAYOUT_EDGE_LIST &&
                        reader->options.value_column != TF_NO_COLUMN && !reader->options.network &&
                        2 * repeats >= reader->n_lines && repeats > FEW_REPEATS;
  (is_suspect ? tf_reader_warn : tf_reader_note)(
      reader,
      ngettext("%s pair is repeated. It counts once, with its largest value.",
               "%s pairs are repeated. Each counts once, with its largest value.", repeats),
      tf_text_count(repeats).text);
}

/* Handles a file in which no number showed the decimal mark. "1,234" is taken for a fraction if
 * semicolons separate the cells, and is an error otherwise. */
static void
check_ambiguous_numbers(TfReader *reader)
{
  TfWarningCount *comma = &reader->warning_counts[TF_WARNING_AMBIGUOUS_COMMA];
  TfWarningCount *point = &reader->warning_counts[TF_WARNING_AMBIGUOUS_POINT];
  gboolean has_semicolons = reader->sample->separator == TF_SEPARATOR_SEMICOLON;

  if (reader->style.mark != TF_DECIMAL_AUTOMATIC)
    comma->count = point->count = 0;
  else if (comma->count && (point->count || !has_semicolons))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("In “%s” (line %u), the comma could be a decimal mark or separate thousands. "
                     "Choose the decimal mark."),
                   comma->example, comma->line);
  else if (!has_semicolons)
    point->count = 0;
}

static void
require_values(TfReader *reader)
{
  const TfSparse *values = reader->table->values;

  for (gsize e = 0; e < tf_sparse_count(values); e++)
    if (!isnan(values->values[e]))
      return;
  if (reader->warning_counts[TF_WARNING_FILTERED].count)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values that pass your filters."));
  else if (values->rows == 0 && reader->warning_counts[TF_WARNING_NO_ID].count)
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It holds no values with IDs. Choose the column that has the IDs."));
  else if (values->rows && values->columns && tf_sparse_count(values) == 0 &&
           reader->options.layout != TF_LAYOUT_SIF)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values other than zero."));
  else
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values, only names."));
}

static void
warn_of_ids(TfReader *reader, const TfIds *ids)
{
  g_autofree char *warning = tf_ids_warn_of_spreadsheet(ids);

  if (warning)
    tf_reader_warn(reader, "%s", warning);
  if (tf_ids_find(ids, "NA") != TF_NONE || tf_ids_find(ids, "NaN") != TF_NONE)
    tf_reader_note(reader, _("One object has the ID “NA” or “NaN”. It was kept, since IDs are "
                             "text, but it may stand for IDs that are missing."));
}

static void
add_notes(TfReader *reader)
{
  TfTable *table = reader->table;

  for (int kind = 0; kind < TF_N_WARNINGS; kind++) {
    gboolean is_warning = kind == TF_WARNING_SHORT_LINE || kind == TF_WARNING_CODE_PAGE;

    if (!reader->warning_counts[kind].count)
      continue;

    g_autofree char *text = tf_warning_describe(kind, &reader->warning_counts[kind]);
    (is_warning ? tf_reader_warn : tf_reader_note)(reader, "%s", text);
  }
  for (guint i = 0; i < reader->input.warnings->len; i++)
    tf_reader_warn(reader, "%s", (char *)reader->input.warnings->pdata[i]);
  for (guint i = 0; i < reader->input.notes->len; i++)
    tf_reader_note(reader, "%s", (char *)reader->input.notes->pdata[i]);
  if (reader->input.sheets->len > 1 && !reader->options.sheet)
    tf_reader_note(reader, _("The workbook has several sheets. “%s” was read."),
                   reader->input.sheet);
  if (tf_ids_count(table->species) > 1 && !reader->options.species)
    tf_reader_note(reader, _("It covers several species, and all were kept. To study one, choose "
                             "it in the import options."));
  warn_of_ids(reader, table->rows);
  if (table->columns != table->rows)
    warn_of_ids(reader, table->columns);
}

static gboolean
shares_ids(const TfTable *table)
{
  guint fewer = MIN(tf_ids_count(table->rows), tf_ids_count(table->columns));
  guint shared = tf_ids_count_shared(table->columns, table->rows);

  return shared > 1 && 4 * shared >= fewer;
}

static void
transpose(TfTable *table)
{
  TfTable original = *table;

  table->values = tf_sparse_transpose(original.values);
  table->rows = original.columns;
  table->columns = original.rows;
  table->row_names = original.column_names;
  table->column_names = original.row_names;
  table->row_aliases = original.column_aliases;
  table->column_aliases = original.row_aliases;
  table->row_kind = original.column_kind;
  table->column_kind = original.row_kind;
  tf_sparse_unref(original.values);
  if (original.dates) {
    table->dates = tf_sparse_transpose(original.dates);
    tf_sparse_unref(original.dates);
  }
}

static void
keep_exclusions(TfReader *reader)
{
  TfTable *table = reader->table;

  for (TfExclusion kind = 0; kind < TF_N_EXCLUSIONS; kind++) {
    table->excluded[kind] = tf_exclusions_finish(&reader->exclusions[kind]);
    table->has_too_many_excluded |= reader->exclusions[kind].is_too_large;
    if (table->excluded[kind] && reader->options.transposed)
      transpose(table->excluded[kind]);
  }
}

static void
finish(TfReader *reader)
{
  TfTable *table = reader->table;
  GError *error = NULL;

  check_ambiguous_numbers(reader);
  if (!reader->error && reader->options.measured)
    average_entries(reader);
  else if (!reader->error && !table->values)
    merge_entries(reader);
  if (!reader->error)
    require_values(reader);
  if (reader->error)
    return;
  table->checksum = tf_stream_finish_file(reader->input.file, &error);
  if (error)
    tf_reader_take_error(reader, error);
  tf_id_files_apply(reader);

  add_notes(reader);
  tf_dates_finish(reader->dates, table);
  keep_exclusions(reader);
  table->layout = reader->options.layout;
  table->width = reader->width;
  table->format = tf_layout_get_key(table->layout);
  table->suggests_network |= table->layout != TF_LAYOUT_MATRIX_MARKET && shares_ids(table);
  if (reader->options.network && table->row_names)
    table->column_names = g_hash_table_ref(table->row_names);
  if (reader->options.network && table->row_aliases)
    table->column_aliases = g_hash_table_ref(table->row_aliases);
  if (reader->options.transposed && !tf_read_options_are_symmetric(&reader->options))
    transpose(table);
  tf_reader_warn_of_shape(reader);
}

TfTable *
tf_table_read(const char *path, const TfReadOptions *options, const TfProgress *progress,
              GError **error)
{
  TfReadOptions amended = options ? *options : (TfReadOptions){0};

  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    g_autoptr(TfReader) reader = tf_reader_new(path, &amended, progress);
    const TfFileFormat *format = tf_formats_choose(reader);

    if (format)
      format->read(reader);
    if (!reader->error && !reader->start_over)
      finish(reader);
    if (reader->error) {
      g_propagate_error(error, g_steal_pointer(&reader->error));
      return NULL;
    }
    if (!reader->start_over)
      return tf_table_ref(reader->table);
    amended.decimal = reader->options.decimal;
    amended.blanks = reader->options.blanks;
  }
  g_return_val_if_reached(NULL);
}
