/* Reads GCT 1.2 and 1.3, the Broad Institute's expression tables: a version, the size, and then the
 * table. Version 1.3 may describe the lines in further columns, and the columns in further
 * lines. */

#include "config.h"

#include "base/text.h"
#include "io/parse/grid.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

enum {
  VERSION_ROW,
  SIZE_ROW,
  HEADER_ROW,
};

enum {
  LINES,
  COLUMNS,
  DESCRIBING_COLUMNS,
  DESCRIBING_LINES,
};

static const TfSampleRow *
get_row(const TfReader *reader, guint index)
{
  return index < reader->sample->rows->len ? reader->sample->rows->pdata[index] : NULL;
}

/* Returns the number at position `which` of the size line, or `otherwise`. Spaces may separate
 * those numbers even where the table has tabs. */
static guint
get_size(const TfReader *reader, int which, guint otherwise)
{
  const char *at = get_row(reader, SIZE_ROW)->text;

  for (int i = 0; *(at += strcspn(at, "0123456789")); i++) {
    if (i == which)
      return MIN(g_ascii_strtoull(at, NULL, 10), G_MAXINT);
    at += strspn(at, "0123456789");
  }
  return otherwise;
}

static gboolean
recognize(TfReader *reader)
{
  const TfSampleRow *size = get_row(reader, SIZE_ROW);

  return size && tf_cell_matches(get_row(reader, VERSION_ROW)->text, "^\"?#\\s?1[.,]\\d\\W*$") &&
         tf_cell_matches(size->text, "^\\W*\\d+\\W+\\d+[\\W\\d]*$");
}

static void
plan(TfReader *reader)
{
  tf_reader_require_header(reader, get_row(reader, HEADER_ROW), "Name");
  if (!reader->error)
    reader->data_line += get_size(reader, DESCRIBING_LINES, 0);
}

static void
read_gct(TfReader *reader)
{
  const TfCells *header = &reader->header->cells;
  TfGrid grid = {
      .name_column = TF_NONE,
      .width = tf_cells_extent(header),
      .first_value = 1 + get_size(reader, DESCRIBING_COLUMNS, 1),
      .blanks = TF_BLANKS_MISSING,
  };

  /* Some writers of version 1.2 leave the description out. */
  if (grid.first_value == 2 && grid.width == get_size(reader, COLUMNS, 0) + 1 &&
      !tf_heading_names_labels(tf_cells_get(header, 1)))
    grid.first_value = 1;
  for (guint c = MIN(grid.first_value, grid.width); c-- > 1;)
    if (tf_heading_names_labels(tf_cells_get(header, c)))
      grid.name_column = c;
  tf_reader_set_kinds(reader, _("Gene"), _("Sample"));

  guint64 lines = tf_grid_read(reader, &grid);
  lines += reader->warning_counts[TF_WARNING_FILTERED].count;
  guint announced = get_size(reader, LINES, 0);
  if (lines != announced)
    tf_reader_warn(reader,
                   ngettext("It announces %s line but holds %s. Is the file complete?",
                            "It announces %s lines but holds %s. Is the file complete?", announced),
                   tf_text_count(announced).text, tf_text_count(lines).text);

  guint columns = grid.width - MIN(grid.first_value, grid.width);
  announced = get_size(reader, COLUMNS, 0);
  if (columns != announced)
    tf_reader_warn(reader,
                   ngettext("It announces %s sample but holds %s. Is the file complete?",
                            "It announces %s samples but holds %s. Is the file complete?",
                            announced),
                   tf_text_count(announced).text, tf_text_count(columns).text);
}

const TfFileFormat tf_gct_format = {TF_LAYOUT_GCT, recognize, plan, read_gct};
