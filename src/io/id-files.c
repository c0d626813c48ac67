#include "config.h"

#include "io/id-files.h"

#include "base/text.h"
#include "io/parse/clean-text.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

static const TfCells *
get_sampled_cells(const TfSample *sample, guint row)
{
  return &((const TfSampleRow *)sample->rows->pdata[row])->cells;
}

/* R and pandas write such a column before the IDs. The first line may be a header. */
static gboolean
has_running_number(const TfSample *sample)
{
  guint64 previous = 0;

  for (guint r = 1; r < sample->rows->len; r++) {
    const TfCells *cells = get_sampled_cells(sample, r);
    const char *text = tf_cells_get(cells, 0);
    guint64 number = g_ascii_strtoull(text, NULL, 10);

    if (cells->width < 2 || !tf_number_is_whole(text) ||
        (r == 1 ? number > 2 : number != previous + 1))
      return FALSE;
    previous = number;
  }
  return sample->rows->len > 2;
}

/* Names of diseases and chemicals hold commas and spaces. So a space never sets off a display name,
 * and a comma does only if every line has as many. */
static gboolean
has_columns(const TfSample *sample)
{
  for (guint r = 1; r < sample->rows->len; r++)
    if (get_sampled_cells(sample, r)->width != get_sampled_cells(sample, 0)->width)
      return FALSE;
  return sample->separator != TF_SEPARATOR_SPACES;
}

static void
add_entry(TfIdFile *file, TfReader *reader, const char *id, const char *name)
{
  g_ptr_array_add(file->ids, g_strdup(tf_reader_clean(reader, id)));
  g_ptr_array_add(file->names, g_strdup(tf_reader_clean(reader, name)));
  tf_reader_check_objects(reader, file->ids->len - 1);
}

static void
read_entries(TfIdFile *file, TfReader *reader)
{
  const TfSample *sample = reader->sample;
  gboolean is_one_line = sample->rows->len == 1;
  guint column = has_running_number(sample);
  TfSeparator separator =
      is_one_line || column || has_columns(sample) ? sample->separator : TF_SEPARATOR_TAB;
  guint filled = 0;

  file->width = 1;
  while (tf_reader_next_line(reader)) {
    const TfCells *cells = &reader->cells;

    tf_cells_split(&reader->cells, reader->line, reader->length, separator);
    if (is_one_line) {
      for (guint c = 0; c < tf_cells_extent(cells); c++)
        add_entry(file, reader, tf_cells_get(cells, c), "");
    } else {
      /* R writes no heading above its running number. */
      guint first = file->ids->len == 0 && cells->width == 1 ? 0 : column;

      add_entry(file, reader, tf_cells_get(cells, first), tf_cells_get(cells, first + 1));
      file->width = MAX(file->width + first, cells->width) - first;
    }
    filled = cells->count ? file->ids->len : filled;
  }
  g_ptr_array_set_size(file->ids, (int)filled);
  g_ptr_array_set_size(file->names, (int)filled);
}

TfIdFile *
tf_id_file_read(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfReader) reader = tf_reader_new(path, &(TfReadOptions){.first_line = 1}, progress);
  g_autoptr(TfIdFile) file = g_new0(TfIdFile, 1);

  file->ids = g_ptr_array_new_with_free_func(g_free);
  file->names = g_ptr_array_new_with_free_func(g_free);
  if (!reader->error)
    read_entries(file, reader);
  if (!reader->error)
    file->checksum = tf_stream_finish_file(reader->input.file, &reader->error);
  if (reader->error) {
    g_propagate_error(error, g_steal_pointer(&reader->error));
    return NULL;
  }
  return g_steal_pointer(&file);
}

void
tf_id_file_free(TfIdFile *file)
{
  g_ptr_array_unref(file->ids);
  g_ptr_array_unref(file->names);
  g_free(file->checksum);
  g_free(file);
}

gboolean
tf_id_file_fits(const TfIdFile *file, guint count)
{
  if (count == 0 || file->ids->len != count + 1)
    return count > 0 && file->ids->len == count;

  /* Were an accession taken for the heading, every ID would name its neighbour's line. */
  const TfIdKind *kind = tf_id_kind_find(file->ids->pdata[0]);
  return !kind || kind != tf_id_kind_find(file->ids->pdata[1]);
}

/* One side of the matrix, and the list that names it. */
typedef struct {
  const char *path;
  gboolean is_rows;
  TfIds **ids;
  GHashTable **names;
  char **kind;
} Side;

static void
fail_side(TfReader *reader, const Side *side, const TfIdFile *file, const char *cause)
{
  guint count = tf_ids_count(*side->ids);
  g_autofree char *name = g_filename_display_basename(side->path);
  g_autoptr(GString) text = g_string_new(NULL);

  tf_text_add_sentence(text,
                       side->is_rows
                           ? ngettext("It has %s line of values, and “%s” lists %s.",
                                      "It has %s lines of values, and “%s” lists %s.", count)
                           : ngettext("It has %s column of values, and “%s” lists %s.",
                                      "It has %s columns of values, and “%s” lists %s.", count),
                       tf_text_count(count).text, name, tf_text_count(file->ids->len).text);
  tf_reader_fail(reader, TF_ERROR_FORMAT, "%s %s", text->str, cause);
}

/* Returns a new set of the IDs from `first` on, or NULL after failing the reader. Published lists
 * do repeat IDs, and numbering the repeats keeps every matrix that shares the list aligned. */
static TfIds *
collect_ids(TfReader *reader, const Side *side, const TfIdFile *file, guint first)
{
  g_autoptr(TfIds) ids = tf_ids_new();
  g_autofree guint *uses = g_new0(guint, file->ids->len);
  g_autofree char *example = NULL;
  guint repeats = 0;

  for (guint i = first; i < file->ids->len; i++) {
    const char *id = file->ids->pdata[i];

    if (!*id) {
      g_autofree char *fault = g_strdup_printf(_("Entry %s of the list is empty. Give it an ID."),
                                               tf_text_count(i + 1).text);

      fail_side(reader, side, file, fault);
      return NULL;
    }

    guint earlier = tf_ids_add(ids, id);
    if (earlier != i - first && repeats++ == 0)
      example = tf_clean_excerpt(id);
    while (tf_ids_count(ids) == i - first) {
      g_autofree char *numbered = g_strdup_printf("%s (%u)", id, ++uses[earlier] + 1);

      tf_ids_add(ids, numbered);
    }
  }

  g_autofree char *name = g_filename_display_basename(side->path);
  if (repeats > 0)
    tf_reader_warn(
        reader,
        ngettext(
            "%s entry of “%s” repeats an ID (“%s”). It was numbered, and is an object of its own.",
            "%s entries of “%s” repeat an ID (first “%s”). They were numbered, and are objects of "
            "their own.",
            repeats),
        tf_text_count(repeats).text, name, example);
  return g_steal_pointer(&ids);
}

/* The list's heading, or else its file's name, says what the objects are. */
static void
take_kind(TfReader *reader, const Side *side, const char *heading)
{
  g_autofree char *name = g_filename_display_basename(side->path);

  g_free(*side->kind);
  if (!heading) {
    *side->kind = g_strndup(name, strcspn(name, "."));
    return;
  }
  *side->kind = tf_clean_excerpt(heading);
  if (*heading && !tf_heading_names_ids(heading))
    tf_reader_note(reader, _("The first entry of “%s”, “%s”, was taken for a heading."), name,
                   *side->kind);
}

static void
name_side(TfReader *reader, const Side *side)
{
  TfTable *table = reader->table;
  TfProgress quiet = tf_progress_quiet(reader->progress);
  GError *error = NULL;
  guint count = tf_ids_count(*side->ids);
  g_autoptr(TfIdFile) file = tf_id_file_read(side->path, &quiet, &error);

  if (!file) {
    tf_reader_take_error(reader, error);
    return;
  }
  if (!tf_id_file_fits(file, count)) {
    fail_side(reader, side, file, _("Attach a list with one ID for each, in the same order."));
    return;
  }

  guint first = file->ids->len - count;
  TfIds *ids = collect_ids(reader, side, file, first);
  if (!ids)
    return;
  tf_ids_unref(*side->ids);
  *side->ids = ids;
  g_clear_pointer(side->names, g_hash_table_unref);
  for (guint i = 0; i < count; i++)
    (side->is_rows ? tf_reader_name_row : tf_reader_name_column)(reader, i,
                                                                 file->names->pdata[first + i]);
  take_kind(reader, side, first ? file->ids->pdata[0] : NULL);

  g_autofree char *checksum = table->checksum;
  table->checksum = g_strjoin(" ", checksum, file->checksum, NULL);
}

static gboolean
are_in_same_order(const TfIds *a, const TfIds *b)
{
  for (guint i = 0; i < tf_ids_count(a); i++)
    if (tf_ids_find(b, tf_ids_get(a, i)) != i)
      return FALSE;
  return TRUE;
}

/* A second list may be left from when the source was a relation, and must then agree. */
static void
name_network(TfReader *reader, Side *side)
{
  TfTable *table = reader->table;
  const char *second = side->path ? reader->options.column_ids : NULL;

  side->path = side->path ? side->path : reader->options.column_ids;
  name_side(reader, side);
  tf_ids_unref(table->columns);
  table->columns = tf_ids_ref(table->rows);
  if (reader->error || !second || g_str_equal(second, side->path))
    return;

  g_autofree char *first_name = g_filename_display_basename(side->path);
  g_autofree char *second_name = g_filename_display_basename(second);
  side->path = second;
  name_side(reader, side);
  if (!are_in_same_order(table->rows, table->columns))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("As a network it needs one list for both sides, but “%s” and “%s” differ."),
                   first_name, second_name);
}

void
tf_id_files_apply(TfReader *reader)
{
  const TfReadOptions *options = &reader->options;
  TfTable *table = reader->table;
  Side rows = {options->row_ids, TRUE, &table->rows, &table->row_names, &table->row_kind};
  Side columns = {options->column_ids, FALSE, &table->columns, &table->column_names,
                  &table->column_kind};

  if (reader->error || (!rows.path && !columns.path))
    return;
  if (options->layout != TF_LAYOUT_MATRIX && options->layout != TF_LAYOUT_MATRIX_MARKET) {
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("It is not a plain matrix, so it takes no lists of IDs. Remove them."));
  } else if (options->network) {
    name_network(reader, &rows);
  } else {
    if (rows.path)
      name_side(reader, &rows);
    if (columns.path && !reader->error)
      name_side(reader, &columns);
  }
}

static void
read_market_size(TfReader *reader, guint *rows, guint *columns)
{
  while (*rows == 0 && tf_reader_next_line(reader)) {
    tf_cells_split(&reader->cells, reader->line, reader->length, TF_SEPARATOR_SPACES);
    *rows = g_ascii_strtoull(tf_reader_cell(reader, 0), NULL, 10);
    *columns = g_ascii_strtoull(tf_reader_cell(reader, 1), NULL, 10);
  }
}

gboolean
tf_id_files_count_needed(const char *path, guint *rows, guint *columns, const TfProgress *progress)
{
  /* Any list makes the reader take every column for values, and none is opened here. */
  g_autoptr(TfReader) reader =
      tf_reader_new(path, &(TfReadOptions){.row_ids = (char *)path}, progress);

  *rows = *columns = 0;
  tf_formats_choose(reader);
  if (reader->options.layout == TF_LAYOUT_MATRIX_MARKET) {
    read_market_size(reader, rows, columns);
  } else {
    for (; tf_reader_next(reader); ++*rows)
      *columns = reader->header ? 0 : MAX(*columns, tf_cells_extent(&reader->cells));
  }
  return !reader->error && *rows > 0;
}
