#include "io/preview.h"

#include "io/detect/describe-reading.h"
#include "io/detect/numeric-ids.h"
#include "io/detect/spread-sample.h"
#include "io/parse/cell-lists.h"
#include "io/parse/clean-text.h"
#include "io/readers/formats.h"

#define MOST_LINES 8
#define MOST_LEFT_OUT 3
#define MOST_VALUES 40

static void
clear_line(gpointer data)
{
  g_strfreev(((TfPreviewLine *)data)->cells);
}

static void
add_line(TfPreview *preview, const TfReader *reader, const TfSampleRow *row, gboolean is_left_out)
{
  guint count = MIN(tf_cells_extent(&row->cells), TF_PREVIEW_HEADINGS);
  TfPreviewLine line = {row->line, row == reader->header, is_left_out, g_new0(char *, count + 1)};

  for (guint c = 0; c < count; c++)
    line.cells[c] = tf_clean_excerpt(tf_cells_get(&row->cells, c));
  g_array_append_val(preview->lines, line);
}

static void
add_lines(TfPreview *preview, const TfReader *reader)
{
  const GPtrArray *rows = reader->sample->rows;
  guint left_out = 0;

  for (guint i = 0; i < rows->len && preview->lines->len < MOST_LINES; i++) {
    const TfSampleRow *row = rows->pdata[i];
    gboolean is_left_out = row != reader->header &&
                           (row->line < reader->data_line || tf_cells_are_comment(&row->cells));

    if (row->cells.count && (!is_left_out || left_out++ < MOST_LEFT_OUT))
      add_line(preview, reader, row, is_left_out);
  }
}

static void
clear_column(gpointer data)
{
  g_strfreev(((TfPreviewColumn *)data)->values);
}

static int
compare_codes(gconstpointer a, gconstpointer b, gpointer data)
{
  const guint *counts = data;

  return (int)counts[*(const guint *)b] - (int)counts[*(const guint *)a];
}

static GStrv
list_frequent_values(TfReader *reader, TfTableProfile *profile, guint c)
{
  const TfColumnProfile *column = &profile->columns[c];
  g_autoptr(GStrvBuilder) values = g_strv_builder_new();

  if (!tf_column_is_numeric(column) || tf_column_is_whole(column) ||
      column->highest - column->lowest == 1)
    tf_profile_collect_values(profile, c);
  if (!column->values)
    return g_strv_builder_end(values);

  g_autofree guint *counts = g_new0(guint, column->values->len + 1);
  g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint r = 0; r < profile->rows->len; r++)
    if (column->cells[r] && counts[column->cells[r]]++ == 0)
      g_array_append_val(codes, column->cells[r]);
  g_array_sort_with_data(codes, compare_codes, counts);
  for (guint i = 0; i < MIN(codes->len, MOST_VALUES); i++)
    g_strv_builder_add(
        values, tf_reader_clean(reader, column->values->pdata[g_array_index(codes, guint, i) - 1]));
  return g_strv_builder_end(values);
}

static void
add_columns(TfPreview *preview, TfReader *reader)
{
  const char *const *left_out = (const char *const *)reader->options.left_out;
  TfLayout layout = reader->options.layout;

  if (!reader->error && !tf_layout_is_grid(layout) && layout != TF_LAYOUT_OBO &&
      layout != TF_LAYOUT_MATRIX_MARKET)
    tf_sample_spread(reader);

  g_autoptr(TfTableProfile) profile = tf_profile_new(reader);
  tf_profile_find_ids(profile, &(TfReadOptions){0});
  for (guint c = 0; c < profile->width; c++) {
    TfPreviewColumn column = {
        .role = reader->roles ? tf_reader_get_role(reader, c) : TF_COLUMN_ANNOTATION,
        .content = tf_column_describe_content(&profile->columns[c]),
        .is_numeric = tf_column_is_numeric(&profile->columns[c]),
        .split = profile->columns[c].split,
        .values =
            c < TF_PREVIEW_HEADINGS ? list_frequent_values(reader, profile, c) : g_new0(char *, 1),
    };

    if (column.role == TF_COLUMN_MEASUREMENT && left_out &&
        g_strv_contains(left_out, profile->headings[c]))
      column.role = TF_COLUMN_ANNOTATION;
    g_array_append_val(preview->columns, column);
  }
  g_strfreev(preview->headings);
  preview->headings = g_strdupv(profile->headings);
}

/* A known format needs only its layout. A table that could not be read pins nothing. */
static void
save_reading(TfPreview *preview, const TfReader *reader, const TfReadOptions *given)
{
  TfReadOptions *saved = &preview->saved;

  if (reader->options.roles && tf_layout_has_roles(reader->options.layout)) {
    tf_read_options_copy_stored(saved, &reader->options);
    saved->id_column = saved->partner_column = saved->value_column = 0;
    return;
  }
  tf_read_options_copy_stored(saved, given);
  if (!reader->error)
    saved->layout = reader->options.layout;
}

TfPreview *
tf_preview_new(const char *path, const TfReadOptions *options, const GPtrArray *known,
               const TfProgress *progress)
{
  g_autoptr(TfReader) reader = tf_reader_new(path, options, progress);
  TfPreview *preview = g_new0(TfPreview, 1);
  TfReadOptions *settled = &preview->settled;

  reader->known = known;
  reader->lists_readings = TRUE;
  tf_formats_choose(reader);
  save_reading(preview, reader, options ? options : &(TfReadOptions){0});
  tf_read_options_copy(settled, &reader->options);
  /* A table whose roles could not be guessed gets them from the user. */
  if (reader->roles && !settled->layout)
    settled->layout = TF_LAYOUT_MATRIX;
  if (!settled->sheet)
    settled->sheet = g_strdup(reader->input.sheet);
  if (!settled->encoding)
    settled->encoding = g_strdup(reader->input.encoding);
  preview->sheets = g_ptr_array_ref(reader->input.sheets);
  preview->is_workbook = reader->input.is_workbook;
  preview->headings = g_new0(char *, 1);
  preview->columns = g_array_new(FALSE, TRUE, sizeof(TfPreviewColumn));
  g_array_set_clear_func(preview->columns, clear_column);
  preview->readings = g_ptr_array_ref(reader->table->readings);
  preview->lines = g_array_new(FALSE, FALSE, sizeof(TfPreviewLine));
  g_array_set_clear_func(preview->lines, clear_line);
  if (reader->sample) {
    settled->separator = reader->sample->separator;
    if (!settled->first_line && reader->roles)
      settled->first_line = ((TfSampleRow *)reader->sample->body->pdata[0])->line;
    add_lines(preview, reader);
    add_columns(preview, reader);
  }
  return preview;
}

void
tf_preview_assign_role(const TfPreview *preview, guint column, TfColumnRole role,
                       TfReadOptions *options)
{
  const TfPreviewColumn *columns = (const TfPreviewColumn *)preview->columns->data;
  guint width = preview->columns->len;
  g_autofree TfColumnRole *roles = g_new(TfColumnRole, width);
  gboolean has_header = preview->settled.header == TF_HEADER_PRESENT;

  for (guint c = 0; c < width; c++)
    roles[c] = columns[c].role;

  guint former_id = tf_column_roles_find(roles, width, TF_COLUMN_ID);
  guint former_list = tf_column_roles_find(roles, width, TF_COLUMN_PARTNER_LIST);
  tf_column_roles_assign(roles, width, column, role);
  tf_read_options_copy(options, &preview->saved);
  tf_column_roles_to_options(roles, width, has_header ? preview->headings : NULL, options);
  options->header = preview->settled.header;
  options->header_lines = preview->settled.header_lines;
  tf_read_options_set(options, "left-out", NULL, NULL);

  guint id = tf_column_roles_find(roles, width, TF_COLUMN_ID);
  guint list = tf_column_roles_find(roles, width, TF_COLUMN_PARTNER_LIST);
  if (id != former_id)
    tf_read_options_set(options, "id-split", id == TF_NONE ? NULL : columns[id].split, NULL);
  if (list != former_list)
    tf_read_options_set(options, "partner-split",
                        list == TF_NONE       ? NULL
                        : columns[list].split ? columns[list].split
                                              : TF_SPLIT_PUNCTUATION,
                        NULL);
}

void
tf_preview_free(TfPreview *preview)
{
  tf_read_options_clear(&preview->settled);
  tf_read_options_clear(&preview->saved);
  g_ptr_array_unref(preview->sheets);
  g_array_unref(preview->lines);
  g_array_unref(preview->columns);
  g_ptr_array_unref(preview->readings);
  g_strfreev(preview->headings);
  g_free(preview);
}
