/* Reads a GEO series matrix (NCBI's Gene Expression Omnibus): descriptions that start with "!", and
 * a table between two markers. The descriptions can be longer than the TfSample, so the table is
 * searched for while reading. It passes SOFT files on to geo-soft.c. */

#include "config.h"

#include "io/parse/grid.h"
#include "io/readers/formats.h"
#include "io/readers/geo-soft-private.h"

#include <glib/gi18n.h>

#define BEGIN_MARKER "!series_matrix_table_begin"
#define END_MARKER "!series_matrix_table_end"

static gboolean
recognize(TfReader *reader)
{
  return tf_geo_soft_recognize(reader->sample) || tf_sample_find_marker(reader->sample, "!Series_");
}

static gboolean
is_soft(const TfSample *sample)
{
  return tf_geo_soft_recognize(sample) || tf_geo_soft_is_platform(sample);
}

/* Returns the table's header as a new row, or NULL, and sets `titles` to a new row of the samples'
 * titles if there is one. An edited file may lack the begin marker, but still has its header. */
static TfSampleRow *
find_table(TfReader *reader, TfSampleRow **titles)
{
  gboolean has_begun = FALSE;

  while (tf_reader_next_line(reader)) {
    const char *text = reader->line + strspn(reader->line, "\" ");
    gboolean is_header = g_str_has_prefix(text, "ID_REF") || (has_begun && g_ascii_isalnum(*text));

    has_begun |= g_str_has_prefix(text, BEGIN_MARKER);
    if (!is_header && (*titles || !g_str_has_prefix(text, "!Sample_title")))
      continue;

    TfSampleRow *row = tf_sample_row_new(reader->line, tf_lines_get_number(reader->lines));
    tf_sample_row_split(row, reader->sample->separator);
    if (is_header) {
      reader->end_marker = has_begun ? END_MARKER : NULL;
      return row;
    }
    *titles = row;
  }
  return NULL;
}

/* The descriptions are all comments, so they said nothing of the separator. */
static void
plan(TfReader *reader)
{
  const TfSampleRow *row = tf_sample_find_marker(reader->sample, "!Series_title");
  const char *mark = row ? strpbrk(row->text, "\t,;") : NULL;

  if (is_soft(reader->sample))
    tf_geo_soft_plan(reader);
  else if (mark && !reader->options.separator)
    tf_sample_split(reader->sample, tf_separator_from_mark(*mark), 1);
}

static void
read_series_matrix(TfReader *reader)
{
  g_autoptr(TfSampleRow) titles = NULL;
  g_autoptr(TfSampleRow) header = find_table(reader, &titles);
  guint lines = 0;

  if (header) {
    TfGrid grid = {0, TF_NONE, tf_cells_extent(&header->cells), NULL, 1, TF_BLANKS_MISSING};

    reader->header = header;
    lines = tf_grid_read(reader, &grid);
    reader->header = NULL;
  }
  if (lines == 0 && !reader->warning_counts[TF_WARNING_FILTERED].count) {
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It holds no values, only the description of the samples. For sequencing "
                     "data, download the counts from the series’ supplementary files."));
    return;
  }
  if (reader->end_marker && !reader->start_over)
    tf_reader_warn(reader, _("The table lacks its end marker. Is the file complete?"));
  tf_reader_set_kinds(reader, _("Probe"), _("Sample"));
  for (guint c = 1; titles && c < tf_cells_extent(&header->cells); c++) {
    guint column = tf_ids_find(reader->table->columns, tf_cells_get(&header->cells, c));

    if (column != TF_NONE)
      tf_reader_name_column(reader, column, tf_cells_get(&titles->cells, c));
  }
}

static void
read_geo(TfReader *reader)
{
  if (is_soft(reader->sample))
    tf_geo_soft_read(reader);
  else
    read_series_matrix(reader);
}

const TfFileFormat tf_geo_format = {TF_LAYOUT_GEO, recognize, plan, read_geo};
