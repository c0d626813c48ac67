/* Reads lists of IDs, such as the hits of a screen. A single list becomes a column that is named
 * after the file, and lists that stand side by side are named by their headings. */

#include "config.h"

#include "io/parse/cell-lists.h"
#include "io/parse/other-names.h"
#include "io/readers/formats.h"

#include <glib/gi18n.h>

static gboolean
is_prose(const TfCells *cells)
{
  const char *space = strpbrk(cells->items[0].text, " \t,;");

  return space && strpbrk(space + 1, " \t,;");
}

static void
read_ids(TfReader *reader, guint column, const char *list)
{
  g_auto(TfCellList) ids = {0};
  guint added[2];

  if (reader->header)
    tf_reader_set_kinds(reader, tf_cells_get(&reader->header->cells, column), NULL);
  while (tf_reader_next(reader)) {
    guint count =
        tf_cell_list_split(&ids, tf_reader_cell(reader, column), reader->options.id_split);

    if (count == 0)
      tf_reader_count_warning(reader, TF_WARNING_NO_ID, list);
    for (guint i = 0; i < count; i++)
      if (tf_reader_add_pair(reader, tf_cell_list_get(&ids, i)->id, list, 1, added) && count == 1)
        tf_other_names_add_to_row(reader, added[0]);
  }
}

/* Without a header, all cells are members of `list`. */
static void
read_members(TfReader *reader, const char *list)
{
  while (tf_reader_next(reader))
    for (guint i = 0; i < reader->cells.count; i++) {
      const TfCell *cell = &reader->cells.items[i];
      const char *name = reader->header ? tf_cells_get(&reader->header->cells, cell->column) : list;
      g_autofree char *numbered = *name ? NULL : g_strdup_printf("column %u", cell->column + 1);

      if (tf_reader_get_role(reader, cell->column) == TF_COLUMN_MEMBERS &&
          !tf_reader_lacks_id(reader, cell->text))
        tf_reader_add_pair(reader, cell->text, numbered ? numbered : name, 1, NULL);
    }
}

static void
read_id_list(TfReader *reader)
{
  guint column = tf_column_roles_find(reader->roles, reader->width, TF_COLUMN_ID);
  g_autofree char *list = g_strndup(reader->name, MAX(strcspn(reader->name, "."), 1));

  if (reader->options.network ||
      (reader->width == 1 && tf_sample_mostly(reader->sample, is_prose))) {
    tf_reader_fail(
        reader, TF_ERROR_EMPTY, "%s",
        reader->width == 1
            ? _("It holds no values: each line has only one cell. If it should have "
                "more, choose the separator.")
            : _("It holds no values that link two IDs. A network needs a column of partners."));
    return;
  }
  if (column != TF_NONE || !reader->header)
    tf_reader_note(reader, _("It is a list of IDs. Each gets the value 1 for belonging to “%s”."),
                   list);
  if (column != TF_NONE)
    read_ids(reader, column, list);
  else
    read_members(reader, list);
}

const TfFileFormat tf_id_list_format = {TF_LAYOUT_ID_LIST, NULL, NULL, read_id_list};
