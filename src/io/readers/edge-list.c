/* Reads an edge list (a list of pairs), such as a CSV or TSV file with two columns of IDs and
 * perhaps one of weights. */

#include "config.h"

#include "io/detect/column-stats.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define LIST_MARKS ",;| "
#define DIGITS "0123456789"

/* Whether a cell lists IDs of one family, as in "GO:0005634; GO:0005737". Names may hold commas
 * too, so nothing less regular is split. */
static gboolean
lists_ids(const char *cell)
{
  gsize stem = strcspn(cell, DIGITS LIST_MARKS);

  if (stem < 2 || !strpbrk(cell + stem, ",;|"))
    return FALSE;
  for (const char *at = cell; *at; at += strspn(at, LIST_MARKS)) {
    if (strncmp(at, cell, stem) != 0 || strspn(at + stem, DIGITS) < 4)
      return FALSE;
    at += stem + strspn(at + stem, DIGITS);
    if (*at && !strchr(LIST_MARKS, *at))
      return FALSE;
  }
  return TRUE;
}

static void
add_each(TfReader *reader, const char *id, const char *list, double value)
{
  g_auto(GStrv) partners = g_strsplit_set(list, LIST_MARKS, -1);

  tf_reader_count_warning(reader, TF_WARNING_SEVERAL_IDS, list);
  for (char **partner = partners; *partner; partner++)
    if (**partner)
      tf_reader_add_pair(reader, id, *partner, value, NULL);
}

static void
note_unused_numbers(TfReader *reader)
{
  const TfReadOptions *options = &reader->options;
  g_autoptr(TfTableStats) stats = tf_table_stats_new(reader->sample, reader->header != NULL);

  for (guint c = options->id_column; c < stats->width; c++)
    if (c + 1 != options->partner_column && tf_table_stats_is_numeric(stats, c)) {
      tf_reader_note(reader,
                     _("Every pair has the value 1. Column %u holds numbers; choose a column of "
                       "values to use them."),
                     c + 1);
      return;
    }
}

static void
read_edge_list(TfReader *reader)
{
  const TfReadOptions *options = &reader->options;
  gboolean has_values = options->value_column != TF_NO_COLUMN;

  if (reader->header)
    tf_reader_set_kinds(reader, tf_cells_get(&reader->header->cells, options->id_column - 1),
                        tf_cells_get(&reader->header->cells, options->partner_column - 1));
  if (!has_values)
    note_unused_numbers(reader);
  else if (reader->header)
    reader->table->suggests_measurements =
        tf_heading_classify(tf_cells_get(&reader->header->cells, options->value_column - 1))
            .meaning == TF_HEADING_QUANTITY;
  while (tf_reader_next(reader)) {
    const char *id = tf_reader_cell(reader, options->id_column - 1);
    const char *partner = tf_reader_cell(reader, options->partner_column - 1);
    guint column = options->value_column - 1;
    double value = has_values && *partner
                       ? tf_reader_number(reader, tf_reader_cell(reader, column), column)
                       : 1;

    if (lists_ids(partner))
      add_each(reader, id, partner, value);
    else
      tf_reader_add_pair(reader, id, partner, value, NULL);
  }
}

const TfFileFormat tf_edge_list_format = {TF_LAYOUT_EDGE_LIST, NULL, NULL, read_edge_list};
