#include "io/preview.h"

#include "io/parse/clean-text.h"
#include "io/readers/formats.h"

#define MOST_LINES 8
#define MOST_LEFT_OUT 3
#define MOST_CELLS 12

static void
clear_line(gpointer data)
{
  g_strfreev(((TfPreviewLine *)data)->cells);
}

static void
add_line(TfPreview *preview, const TfReader *reader, const TfSampleRow *row, gboolean is_left_out)
{
  guint count = MIN(tf_cells_extent(&row->cells), MOST_CELLS);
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

static GStrv
list_headings(TfReader *reader)
{
  guint count = 0;

  for (guint r = 0; reader->sample && r < reader->sample->body->len; r++)
    count = MAX(count, tf_cells_extent(tf_sample_get_cells(reader->sample, r)));
  count = MIN(count, TF_PREVIEW_HEADINGS);

  GStrv headings = g_new0(char *, count + 1);
  for (guint c = 0; c < count; c++)
    headings[c] = g_strdup(
        reader->header ? tf_reader_clean(reader, tf_cells_get(&reader->header->cells, c)) : "");
  return headings;
}

TfPreview *
tf_preview_new(const char *path, const TfReadOptions *options, const GPtrArray *known,
               const TfProgress *progress)
{
  g_autoptr(TfReader) reader = tf_reader_new(path, options, progress);
  TfPreview *preview = g_new0(TfPreview, 1);
  TfReadOptions *settled = &preview->settled;

  tf_formats_choose(reader);
  tf_read_options_copy(settled, &reader->options);
  if (!settled->sheet)
    settled->sheet = g_strdup(reader->input.sheet);
  if (!settled->encoding)
    settled->encoding = g_strdup(reader->input.encoding);
  preview->sheets = g_ptr_array_ref(reader->input.sheets);
  preview->is_workbook = reader->input.is_workbook;
  preview->headings = list_headings(reader);
  preview->columns = g_array_new(FALSE, TRUE, sizeof(TfPreviewColumn));
  preview->readings = g_ptr_array_ref(reader->table->readings);
  preview->lines = g_array_new(FALSE, FALSE, sizeof(TfPreviewLine));
  g_array_set_clear_func(preview->lines, clear_line);
  if (reader->sample) {
    settled->separator = reader->sample->separator;
    add_lines(preview, reader);
  }
  return preview;
}

void
tf_preview_free(TfPreview *preview)
{
  tf_read_options_clear(&preview->settled);
  g_ptr_array_unref(preview->sheets);
  g_array_unref(preview->lines);
  g_array_unref(preview->columns);
  g_ptr_array_unref(preview->readings);
  g_strfreev(preview->headings);
  g_free(preview);
}
