/* Reads a list of IDs, such as the hits of a screen. The table gets a single column, which is named
 * after the file. */

#include "config.h"

#include "io/readers/formats.h"

#include <glib/gi18n.h>

static gboolean
is_prose(const TfCells *cells)
{
  const char *space = strpbrk(cells->items[0].text, " \t,;");

  return space && strpbrk(space + 1, " \t,;");
}

static void
read_id_list(TfReader *reader)
{
  guint column = reader->options.id_column - 1;
  g_autofree char *list = g_strndup(reader->name, MAX(strcspn(reader->name, "."), 1));

  if (reader->options.network || tf_sample_mostly(reader->sample, is_prose)) {
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It holds no values: each line has only one cell. If it should have more, "
                     "choose the separator."));
    return;
  }
  if (reader->header)
    tf_reader_set_kinds(reader, tf_cells_get(&reader->header->cells, column), NULL);
  tf_reader_note(reader, _("It is a list of IDs. Each gets the value 1 for belonging to “%s”."),
                 list);
  while (tf_reader_next(reader))
    tf_reader_add_pair(reader, tf_reader_cell(reader, column), list, 1, NULL);
}

const TfFileFormat tf_id_list_format = {TF_LAYOUT_ID_LIST, NULL, NULL, read_id_list};
