#include "config.h"

#include "io/parse/reader.h"

#include "base/memory.h"
#include "base/text.h"
#include "io/parse/clean-text.h"
#include "io/size-limits.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_OFFERED 5000 /* choices for a filter; gene2go has a few thousand species */

static gboolean
open_lines(TfReader *reader, GError **error)
{
  if (!tf_input_open(&reader->input, reader->path, &reader->options, reader->progress, error))
    return FALSE;
  if (reader->input.is_workbook)
    reader->options.separator = TF_SEPARATOR_TAB;
  reader->lines = tf_lines_new(reader->input.text, reader->progress);
  reader->sample = tf_sample_new(reader->lines, &reader->options, error);
  return reader->sample != NULL;
}

TfReader *
tf_reader_new(const char *path, const TfReadOptions *options, const TfProgress *progress)
{
  TfReader *reader = g_new0(TfReader, 1);
  GError *error = NULL;

  reader->path = path;
  reader->name = g_filename_display_basename(path);
  reader->progress = progress;
  if (options)
    tf_read_options_copy(&reader->options, options);
  reader->has_given_roles = reader->options.roles != NULL;
  reader->style.mark = reader->options.decimal;
  reader->cleaned = g_string_new(NULL);
  reader->builder = tf_coo_builder_new();
  reader->measured = tf_measured_cells_new();
  reader->dates = tf_entries_new();
  reader->last_row = TF_NONE;
  reader->table = tf_table_new();
  reader->table->rows = tf_ids_new();
  reader->table->columns = reader->options.network ? tf_ids_ref(reader->table->rows) : tf_ids_new();

  if (!open_lines(reader, &error))
    tf_reader_take_error(reader, error);
  else if (reader->sample->rows->len)
    reader->data_line = ((TfSampleRow *)reader->sample->rows->pdata[0])->line;
  return reader;
}

void
tf_reader_free(TfReader *reader)
{
  for (int i = 0; i < TF_N_WARNINGS; i++)
    g_free(reader->warning_counts[i].example);
  g_free(reader->roles);
  g_clear_pointer(&reader->filter, tf_line_filter_free);
  g_clear_pointer(&reader->sample, tf_sample_free);
  g_clear_pointer(&reader->lines, tf_lines_free);
  tf_input_clear(&reader->input);
  tf_table_unref(reader->table);
  tf_coo_builder_free(reader->builder);
  tf_measured_cells_free(reader->measured);
  tf_entries_free(reader->dates);
  for (TfExclusion kind = 0; kind < TF_N_EXCLUSIONS; kind++)
    tf_exclusions_clear(&reader->exclusions[kind]);
  tf_cells_clear(&reader->cells);
  tf_read_options_clear(&reader->options);
  g_string_free(reader->cleaned, TRUE);
  g_clear_error(&reader->error);
  g_free(reader->name);
  g_free(reader);
}

gboolean
tf_reader_has_extension(const TfReader *reader, const char *extension)
{
  g_autofree char *pattern = g_strdup_printf("\\%s(\\.(txt|gz|bz2|xz|zst|zip))*$", extension);

  return g_regex_match_simple(pattern, reader->name, G_REGEX_CASELESS, 0);
}

void
tf_reader_choose_naming(TfReader *reader, TfNaming usual)
{
  if (!reader->options.naming)
    reader->options.naming = usual;
}

void
tf_reader_set_header(TfReader *reader, const TfSampleRow *row)
{
  reader->header = row;
  reader->data_line = row->line + 1;
}

void
tf_reader_require_header(TfReader *reader, const TfSampleRow *row, const char *heading)
{
  if (row)
    tf_reader_set_header(reader, row);
  else
    tf_reader_fail(reader, TF_ERROR_FORMAT, _("It lacks the header of its format, with “%s”."),
                   heading);
}

void
tf_reader_skip_preamble(TfReader *reader, gboolean (*is_data)(const TfCells *cells))
{
  const GPtrArray *rows = reader->sample->rows;

  for (guint i = 0; i < rows->len; i++) {
    const TfSampleRow *row = rows->pdata[i];

    if (is_data(&row->cells)) {
      reader->data_line = row->line;
      return;
    }
  }
}

/* In a guessed matrix, a column without results may be a sample, so only the user can leave it out.
 */
static gboolean
is_unused(TfReader *reader, guint column)
{
  const char *const *left_out = (const char *const *)reader->options.left_out;

  if (!reader->roles)
    return FALSE;
  if (reader->options.layout == TF_LAYOUT_MATRIX && left_out && reader->header &&
      g_strv_contains(left_out, tf_cells_get(&reader->header->cells, column)))
    return TRUE;
  return tf_reader_get_role(reader, column) == TF_COLUMN_ANNOTATION &&
         (reader->options.layout == TF_LAYOUT_EDGE_LIST || reader->has_given_roles);
}

/* Formulas without results refuse the sheet, unless they are in columns that are not read. */
static void
check_formulas(TfReader *reader)
{
  GError *error = g_steal_pointer(&reader->input.uncalculated);
  GHashTableIter columns;
  gpointer column;

  g_hash_table_iter_init(&columns, reader->input.uncalculated_columns);
  while (g_hash_table_iter_next(&columns, &column, NULL))
    if (!is_unused(reader, GPOINTER_TO_UINT(column))) {
      tf_reader_take_error(reader, error);
      return;
    }
  tf_reader_warn(reader, "%s", error->message);
  g_error_free(error);
}

static gboolean
take_line(TfReader *reader, const char *separators)
{
  GError *error = NULL;

  if (reader->input.uncalculated)
    check_formulas(reader);

  do
    reader->line = reader->error || reader->start_over
                       ? NULL
                       : tf_lines_next(reader->lines, separators, &reader->length, &error);
  while (reader->line && tf_lines_get_number(reader->lines) < reader->data_line);
  if (error)
    tf_reader_take_error(reader, error);
  return reader->line != NULL;
}

gboolean
tf_reader_next_line(TfReader *reader)
{
  return take_line(reader, NULL);
}

/* Counts the current line as kept or as filtered out, and returns whether it is to be passed on. */
static gboolean
apply_filter(TfReader *reader)
{
  reader->is_filtered = reader->filter && !tf_line_filter_passes(reader->filter, &reader->cells);
  if (reader->is_filtered)
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
  else
    reader->n_lines++;
  return !reader->is_filtered || reader->wants_filtered_lines;
}

gboolean
tf_reader_next(TfReader *reader)
{
  GError *error = NULL;

  if (!reader->error && reader->options.where && !reader->filter)
    reader->filter = tf_line_filter_new(reader->options.where,
                                        reader->header ? &reader->header->cells : NULL, &error);
  if (error)
    tf_reader_take_error(reader, error);
  if (reader->error)
    return FALSE;

  const char separators[] = {tf_separator_get_mark(reader->sample->separator), '\0'};
  while (take_line(reader, separators)) {
    /* Files that were joined end to end repeat their header. */
    if (reader->header && reader->line[0] == reader->header->text[0] &&
        g_str_equal(reader->line, reader->header->text))
      continue;
    tf_cells_split(&reader->cells, reader->line, reader->length, reader->sample->separator);
    if (reader->cells.count == 0)
      continue;
    if (!tf_cells_are_comment(&reader->cells)) {
      if (apply_filter(reader))
        return TRUE;
      continue;
    }
    if (g_strcmp0(tf_reader_cell(reader, 0), reader->end_marker) == 0) {
      reader->end_marker = NULL;
      break;
    }
    if (reader->cells.count > 1 && reader->sample->separator != TF_SEPARATOR_SPACES &&
        tf_ids_count(reader->table->rows) > 0)
      tf_reader_count_warning(reader, TF_WARNING_COMMENT, tf_reader_cell(reader, 0));
  }
  return FALSE;
}

const char *
tf_reader_clean(TfReader *reader, const char *text)
{
  if (tf_text_is_clean(text))
    return text;
  if (tf_clean_text(reader->cleaned, text))
    tf_reader_count_warning(reader, TF_WARNING_CODE_PAGE, text);
  return reader->cleaned->str;
}

guint
tf_reader_add_id(TfReader *reader, TfIds *ids, const char *text)
{
  guint index = tf_ids_add(ids, tf_reader_clean(reader, text));

  tf_reader_check_objects(reader, (guint64)index + 1);
  return index;
}

static gboolean
is_other_name(const char *name, const char *id)
{
  return *name && !g_str_equal(name, "-") && g_ascii_strcasecmp(name, "na") != 0 &&
         !g_str_equal(name, id);
}

static void
add_name(TfReader *reader, GHashTable **names, const char *id, const char *name)
{
  if (!is_other_name(name, id) || (*names && g_hash_table_contains(*names, id)))
    return;
  if (!*names)
    *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_hash_table_insert(*names, g_strdup(id), g_strdup(tf_reader_clean(reader, name)));
}

void
tf_reader_name_row(TfReader *reader, guint index, const char *name)
{
  add_name(reader, &reader->table->row_names, tf_ids_get(reader->table->rows, index), name);
}

void
tf_reader_name_column(TfReader *reader, guint index, const char *name)
{
  TfTable *table = reader->table;

  add_name(reader, reader->options.network ? &table->row_names : &table->column_names,
           tf_ids_get(table->columns, index), name);
}

static void
add_alias(TfReader *reader, GHashTable **aliases, const char *id, const char *alias)
{
  if (!is_other_name(alias, id))
    return;
  if (!*aliases)
    *aliases = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  const char *clean = tf_reader_clean(reader, alias);
  const char *owner = g_hash_table_lookup(*aliases, clean);
  if (!owner || (*owner && !g_str_equal(owner, id)))
    g_hash_table_insert(*aliases, g_strdup(clean), g_strdup(owner ? "" : id));
}

void
tf_reader_add_row_alias(TfReader *reader, guint index, const char *alias)
{
  add_alias(reader, &reader->table->row_aliases, tf_ids_get(reader->table->rows, index), alias);
}

void
tf_reader_add_column_alias(TfReader *reader, guint index, const char *alias)
{
  TfTable *table = reader->table;

  add_alias(reader, reader->options.network ? &table->row_aliases : &table->column_aliases,
            tf_ids_get(table->columns, index), alias);
}

static void
set_number_error(TfReader *reader, TfNumberKind kind, const char *text, guint column)
{
  g_autofree char *cell = tf_clean_excerpt(text);
  guint line = tf_lines_get_number(reader->lines);

  if (reader->error)
    return;
  if (kind == TF_NUMBER_CONFLICT)
    tf_fail(&reader->error, TF_ERROR_FORMAT,
            _("“%s”, line %u, column %u: “%s” does not have the decimal mark of the other "
              "numbers. Correct it, or choose the decimal mark."),
            reader->name, line, column + 1, cell);
  else
    tf_fail(&reader->error, TF_ERROR_FORMAT,
            _("“%s”, line %u, column %u: “%s” is not a number. Correct it, write NA if the value "
              "is missing, or leave that column out."),
            reader->name, line, column + 1, cell);
}

/* Counts the numbers whose decimal mark is ambiguous, and starts over once a later number shows
 * that they were misread. */
static void
track_ambiguous_numbers(TfReader *reader, const char *text)
{
  const TfNumberStyle *style = &reader->style;

  if (style->mark == TF_DECIMAL_AUTOMATIC) {
    if (strchr(text, ','))
      tf_reader_count_warning(reader, TF_WARNING_AMBIGUOUS_COMMA, text);
    else if (strchr(text, '.'))
      tf_reader_count_warning(reader, TF_WARNING_AMBIGUOUS_POINT, text);
  } else if (style->mark == TF_DECIMAL_POINT ? style->assumed_comma : style->assumed_point) {
    reader->options.decimal = style->mark;
    reader->start_over = TRUE;
  }
}

double
tf_reader_number(TfReader *reader, const char *text, guint column)
{
  double value;
  TfNumberKind kind = tf_number_read(&reader->style, text, &value);

  if (kind == TF_NUMBER_TEXT || kind == TF_NUMBER_CONFLICT)
    set_number_error(reader, kind, text, column);
  else if (kind == TF_NUMBER_INFINITE)
    tf_reader_count_warning(reader, TF_WARNING_INFINITE, text);
  else if (kind == TF_NUMBER_VALUE && (reader->style.assumed_comma || reader->style.assumed_point))
    track_ambiguous_numbers(reader, text);
  else if (reader->style.mark == TF_DECIMAL_COMMA && strchr(text, '.') && !strchr(text, ',') &&
           !isnan(value))
    tf_reader_count_warning(reader, TF_WARNING_THOUSANDS, text);
  return value;
}

gboolean
tf_reader_check_objects(TfReader *reader, guint64 count)
{
  if (count > TF_MOST_OBJECTS)
    tf_reader_fail(reader, TF_ERROR_LIMIT, _("It names more than %s objects, which is the limit."),
                   tf_text_count(TF_MOST_OBJECTS).text);
  return !reader->error;
}

gboolean
tf_reader_check_memory(TfReader *reader, guint64 bytes)
{
  GError *error = NULL;

  if (!reader->error && !tf_memory_check_free(bytes, &error))
    tf_reader_take_error(reader, error);
  return !reader->error;
}

gboolean
tf_reader_check_values(TfReader *reader, guint64 count)
{
  if (count > TF_MOST_VALUES) {
    tf_reader_fail(reader, TF_ERROR_LIMIT, _("It holds more than %s values, which is the limit."),
                   tf_text_count(TF_MOST_VALUES).text);
  } else if (count >= reader->checked_values + TF_VALUES_PER_MEMORY_CHECK) {
    reader->checked_values = count;
    /* A measurement is sorted twice, as a value and as a count. */
    tf_reader_check_memory(reader,
                           count * TF_BYTES_TO_SORT_VALUE * (reader->options.measured ? 2 : 1));
  }
  return !reader->error;
}

void
tf_reader_add_entry(TfReader *reader, guint row, guint column, double value)
{
  /* A link has one place, whichever way round it is listed. */
  gboolean swap = tf_read_options_are_symmetric(&reader->options) && row > column;
  gsize count = tf_coo_builder_count(reader->builder) + tf_measured_cells_count(reader->measured);

  if (!tf_reader_check_values(reader, count + 1))
    return;
  reader->table->n_zeros += value == 0;
  if (reader->options.measured)
    tf_measured_cells_add(reader->measured, swap ? column : row, swap ? row : column, value);
  else
    tf_coo_builder_add(reader->builder, swap ? column : row, swap ? row : column, value);
}

/* NA counts only by choice, since it is also the name of a gene. */
gboolean
tf_reader_lacks_id(const TfReader *reader, const char *text)
{
  return text[strspn(text, "-")] == '\0' || g_str_equal(text + (text[0] == '#'), "N/A") ||
         (reader->options.na_is_missing && tf_cell_is_word(text, TF_WORD_NO_ID));
}

void
tf_reader_exclude_pair(TfReader *reader, TfExclusion kind, const char *row, const char *column,
                       const char *row_name)
{
  if ((!reader->options.network || reader->options.keeps_excluded) &&
      !tf_reader_lacks_id(reader, row) && !tf_reader_lacks_id(reader, column))
    tf_exclusions_add(&reader->exclusions[kind], row, column, row_name);
}

gboolean
tf_reader_add_pair(TfReader *reader, const char *row, const char *column, double value,
                   guint added[2])
{
  TfTable *table = reader->table;

  if (tf_reader_lacks_id(reader, row) || tf_reader_lacks_id(reader, column)) {
    tf_reader_count_warning(reader, TF_WARNING_NO_ID,
                            tf_reader_lacks_id(reader, row) ? column : row);
    return FALSE;
  }
  if (reader->options.min_score != 0 && !(value >= reader->options.min_score)) {
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, row);
    if (value != 0 && !isnan(value))
      tf_reader_exclude_pair(reader, TF_EXCLUSION_FILTERED, row, column, NULL);
    return FALSE;
  }

  /* Lists are usually sorted, which saves half of the look-ups. */
  if (reader->last_row == TF_NONE || !g_str_equal(row, tf_ids_get(table->rows, reader->last_row)))
    reader->last_row = tf_reader_add_id(reader, table->rows, row);

  guint partner = tf_reader_add_id(reader, table->columns, column);
  tf_reader_add_entry(reader, reader->last_row, partner, value);
  if (added) {
    added[0] = reader->last_row;
    added[1] = partner;
  }
  return TRUE;
}

gboolean
tf_reader_passes(TfReader *reader, TfIds *offered, char **wanted, const char *text)
{
  const char *clean = tf_reader_clean(reader, text);

  if (*clean && tf_ids_count(offered) < MOST_OFFERED)
    tf_ids_add(offered, clean);
  return !wanted || g_strv_contains((const char *const *)wanted, clean);
}

static char *
make_kind(const char *name)
{
  return name && name[strspn(name, "# ")] ? tf_clean_excerpt(name + strspn(name, "# ")) : NULL;
}

void
tf_reader_set_kinds(TfReader *reader, const char *rows, const char *columns)
{
  reader->table->row_kind = make_kind(rows);
  reader->table->column_kind = make_kind(columns);
}

void
tf_reader_note(TfReader *reader, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_ptr_array_add(reader->table->notes, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void
tf_reader_warn(TfReader *reader, const char *format, ...)
{
  TfTable *table = reader->table;
  va_list arguments;

  va_start(arguments, format);
  g_ptr_array_insert(table->notes, (int)table->n_warnings++, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void
tf_reader_count_warning(TfReader *reader, TfWarningKind kind, const char *example)
{
  TfWarningCount *warning = &reader->warning_counts[kind];

  if (warning->count++ == 0) {
    warning->line = tf_lines_get_number(reader->lines);
    warning->example = tf_clean_excerpt(example);
  }
}

void
tf_reader_take_error(TfReader *reader, GError *error)
{
  /* Cells that were never calculated explain whatever else seems wrong with a sheet. */
  if (reader->input.uncalculated && error->domain == TF_ERROR) {
    g_error_free(error);
    error = g_steal_pointer(&reader->input.uncalculated);
  }
  if (reader->error)
    g_error_free(error);
  else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    reader->error = error;
  else
    /* Translators: a file's name, before a sentence about it. */
    g_propagate_prefixed_error(&reader->error, error, _("“%s”: "), reader->name);
}

void
tf_reader_fail(TfReader *reader, TfError code, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  tf_reader_take_error(reader, g_error_new_valist(TF_ERROR, code, format, arguments));
  va_end(arguments);
}

void
tf_reader_fail_line(TfReader *reader, const char *format, ...)
{
  va_list arguments;

  if (reader->error)
    return;
  va_start(arguments, format);
  /* Translators: a place in a file, before a sentence about it. */
  g_propagate_prefixed_error(
      &reader->error, g_error_new_valist(TF_ERROR, TF_ERROR_FORMAT, format, arguments),
      _("“%s”, line %u: "), reader->name, (guint)tf_lines_get_number(reader->lines));
  va_end(arguments);
}
