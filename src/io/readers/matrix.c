/* Reads a labelled matrix, such as a CSV or TSV file with a line per object and a column per
 * measurement. */

#include "config.h"

#include "io/parse/grid.h"
#include "io/readers/formats.h"

#include <glib/gi18n.h>

static void
read_matrix(TfReader *reader)
{
  g_autofree gboolean *chosen = g_new0(gboolean, reader->width);
  guint id = tf_column_roles_find(reader->roles, reader->width, TF_COLUMN_ID);
  TfGrid grid = {reader->options.row_ids ? TF_NONE : id, TF_NONE, reader->width, chosen, 0, 0};

  for (guint c = 0; c < reader->width; c++)
    chosen[c] = reader->roles[c] == TF_COLUMN_MEASUREMENT;
  if (reader->header)
    tf_reader_set_kinds(reader, tf_cells_get(&reader->header->cells, grid.id_column), NULL);
  else if (!reader->options.column_ids && !(reader->options.row_ids && reader->options.network))
    tf_reader_note(reader, _("It has no header, so its columns are named by their place."));
  tf_grid_read(reader, &grid);
}

const TfFileFormat tf_matrix_format = {TF_LAYOUT_MATRIX, NULL, NULL, read_matrix};
