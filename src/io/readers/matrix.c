/* Reads a labelled matrix, such as a CSV or TSV file with a line per object and a column per
 * measurement. */

#include "config.h"

#include "io/detect/column-stats.h"
#include "io/parse/clean-text.h"
#include "io/parse/grid.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define MOST_NAMED 4

static void
note_text_columns(TfReader *reader, GPtrArray *names)
{
  guint count = names->len;

  if (count > MOST_NAMED) {
    g_ptr_array_set_size(names, MOST_NAMED);
    g_ptr_array_add(names, g_strdup("…"));
  }
  g_ptr_array_add(names, NULL);

  g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
  tf_reader_note(reader,
                 ngettext("%u column holds text rather than values, and was left out: %s.",
                          "%u columns hold text rather than values, and were left out: %s.", count),
                 count, list);
}

static void
read_matrix(TfReader *reader)
{
  g_autoptr(TfTableStats) stats = tf_table_stats_new(reader->sample, reader->header != NULL);
  g_autoptr(GPtrArray) left_out = g_ptr_array_new_with_free_func(g_free);
  g_autofree gboolean *chosen = g_new0(gboolean, stats->width);
  const TfCells *header = reader->header ? &reader->header->cells : &(TfCells){0};
  TfGrid grid = {reader->options.id_column - 1, TF_NONE, stats->width, chosen, 0, 0};

  for (guint c = 0; c < stats->width; c++) {
    const char *name = tf_cells_get(header, c);
    gboolean is_margin =
        c < grid.id_column && !*name && (reader->header || !tf_table_stats_is_numeric(stats, c));

    if (c == grid.id_column || is_margin)
      continue;
    chosen[c] = !tf_table_stats_holds_descriptions(stats, c);
    if (chosen[c])
      continue;
    if (grid.name_column == TF_NONE && tf_heading_names_labels(name))
      grid.name_column = c;
    else
      g_ptr_array_add(left_out, *name ? tf_clean_excerpt(name) : g_strdup_printf("%u", c + 1));
  }
  if (left_out->len)
    note_text_columns(reader, left_out);
  if (!reader->header)
    tf_reader_note(reader, _("It has no header, so its columns are named by their place."));
  tf_reader_set_kinds(reader, tf_cells_get(header, grid.id_column), NULL);
  tf_grid_read(reader, &grid);
}

const TfFileFormat tf_matrix_format = {TF_LAYOUT_MATRIX, NULL, NULL, read_matrix};
