/* Reads SIF, Cytoscape's simple interaction format. A line has a node, a kind of link, and any
 * number of other nodes. */

#include "io/detect/column-stats.h"
#include "io/detect/find-header.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#define LINK_KINDS                                                                                 \
  "^(pp|pd|pr|rc|cr|gl|pm|mp|ppi|interacts.with|in.complex.with|controls-.*|catalysis-precedes|"   \
  "neighbor-of|activates|inhibits|binds|regulates|activation|inhibition)$"

static gboolean
has_known_kind(const TfCells *cells)
{
  return cells->count >= 3 && tf_cell_matches(tf_cells_get(cells, 1), LINK_KINDS);
}

static gboolean
is_plain_pair(const TfCells *cells)
{
  return cells->count == 2;
}

static gboolean
has_fourth_cell(const TfCells *cells)
{
  return cells->count > 3;
}

/* Recognizes a file without the .sif extension by its middle column, which has a few distinct words
 * between two columns that share nodes. */
static gboolean
has_kinds_between_nodes(const TfSample *sample)
{
  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 0);
  g_autoptr(GHashTable) sources = g_hash_table_new(g_str_hash, g_str_equal);
  guint shared = 0;

  if (stats->width < 3 || !tf_table_stats_is_text(stats, 1) ||
      tf_table_stats_distinct_share(stats, 1) > 0.25)
    return FALSE;
  for (guint r = 0; r < stats->end; r++)
    g_hash_table_add(sources, (gpointer)tf_cells_get(tf_sample_get_cells(sample, r), 0));
  for (guint r = 0; r < stats->end; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    if (g_hash_table_contains(sources, tf_cells_get(cells, 1)))
      return FALSE;
    shared += g_hash_table_contains(sources, tf_cells_get(cells, 2));
  }
  return tf_table_stats_is_text(stats, 2) && 5 * shared >= stats->end;
}

static gboolean
is_header(const TfCells *cells)
{
  return cells->count >= 3 && tf_heading_names_ids(tf_cells_get(cells, 0)) &&
         tf_heading_names_link_kinds(tf_cells_get(cells, 1));
}

/* Nodes have different numbers of partners, so a fourth cell on every line is something else. */
static gboolean
has_attributes(const TfSample *sample)
{
  for (guint r = 0; r < sample->body->len; r++)
    if (tf_sample_get_cells(sample, r)->width != tf_sample_get_cells(sample, 0)->width)
      return FALSE;
  return sample->body->len > 2 && tf_sample_mostly(sample, has_fourth_cell);
}

/* With a header, further columns are attributes rather than nodes: that is a list of pairs. */
static gboolean
recognize(TfReader *reader)
{
  const TfSample *sample = reader->sample;

  if (sample->body->len == 0 || is_header(tf_sample_get_cells(sample, 0)))
    return FALSE;
  if (tf_reader_has_extension(reader, ".sif"))
    return !tf_sample_mostly(sample, is_plain_pair);
  return (tf_sample_mostly(sample, has_known_kind) || has_kinds_between_nodes(sample)) &&
         !has_attributes(sample) &&
         (has_known_kind(tf_sample_get_cells(sample, 0)) || !tf_sample_has_header(sample));
}

/* One tab anywhere means that names may hold spaces. */
static void
plan(TfReader *reader)
{
  TfSample *sample = reader->sample;
  TfSeparator separator =
      sample->separator == TF_SEPARATOR_TAB || sample->separator == TF_SEPARATOR_BAR
          ? TF_SEPARATOR_SPACES
          : sample->separator;

  for (guint i = 0; i < sample->rows->len; i++)
    if (strchr(((TfSampleRow *)sample->rows->pdata[i])->text, '\t'))
      separator = TF_SEPARATOR_TAB;
  tf_sample_split(sample, reader->options.separator ? reader->options.separator : separator, 1);
}

static void
read_sif(TfReader *reader)
{
  TfTable *table = reader->table;

  table->suggests_network = TRUE;
  while (tf_reader_next(reader)) {
    const TfCells *cells = &reader->cells;

    if (cells->count < 3)
      tf_reader_add_id(reader, table->rows, cells->items[0].text);
    else if (!tf_reader_passes(reader, table->evidence, reader->options.evidence,
                               cells->items[1].text))
      tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
    else
      for (guint i = 2; i < cells->count; i++)
        tf_reader_add_pair(reader, cells->items[0].text, cells->items[i].text, 1, NULL);
  }
}

const TfFileFormat tf_sif_format = {TF_LAYOUT_SIF, recognize, plan, read_sif};
