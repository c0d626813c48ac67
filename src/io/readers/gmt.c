/* Reads GMT, the gene sets of GSEA and Enrichr. A line has a set's name, a description, and its
 * genes. */

#include "config.h"

#include "io/detect/column-stats.h"
#include "io/detect/find-header.h"
#include "io/detect/ragged-lines.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define FIRST_GENE 2

static gboolean
is_address(const char *text)
{
  return g_str_has_prefix(text, "http://") || g_str_has_prefix(text, "https://");
}

/* A set has no gaps among its genes, and no cell that could only be a measurement. */
static gboolean
could_be_set(const TfCells *cells)
{
  const char *description = tf_cells_get(cells, 1);
  guint genes = cells->count - 1 - (*description != '\0');

  if (tf_cells_extent(cells) != genes + FIRST_GENE ||
      tf_number_classify(description) == TF_NUMBER_VALUE)
    return FALSE;
  for (guint i = cells->count - genes; i < cells->count; i++) {
    const char *gene = cells->items[i].text;

    if (tf_number_classify(gene) == TF_NUMBER_VALUE && (!tf_number_is_whole(gene) || *gene == '0'))
      return FALSE;
  }
  return genes > 0;
}

static gboolean
is_marked_set(const TfCells *cells)
{
  const char *description = tf_cells_get(cells, 1);

  return could_be_set(cells) &&
         (is_address(description) ||
          ((!*description || g_ascii_strcasecmp(description, "na") == 0) &&
           tf_number_classify(tf_cells_get(cells, FIRST_GENE)) == TF_NUMBER_TEXT));
}

static gboolean
has_full_header(const TfSample *sample)
{
  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 0);

  return sample->body->len > 1 && tf_sample_get_cells(sample, 0)->count + 1 >= stats->width &&
         !is_marked_set(tf_sample_get_cells(sample, 0)) && tf_sample_has_header(sample);
}

/* Sets differ in size, whereas the lines of a table do not. */
static gboolean
is_ragged(const TfSample *sample)
{
  g_autoptr(GHashTable) sizes = g_hash_table_new(NULL, NULL);
  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 0);

  for (guint r = 0; r < sample->body->len; r++)
    g_hash_table_add(sizes, GUINT_TO_POINTER(tf_cells_extent(tf_sample_get_cells(sample, r))));
  return stats->width > FIRST_GENE + 1 && tf_table_stats_distinct_share(stats, 0) > 0.9 &&
         g_hash_table_size(sizes) >= CLAMP(sample->body->len / 2, 2, 4) &&
         !has_full_header(sample) &&
         !(tf_cells_extent(tf_sample_get_cells(sample, 0)) + 1 >= stats->width &&
           (tf_heading_names_ids(tf_cells_get(tf_sample_get_cells(sample, 0), 0)) ||
            !tf_table_stats_is_text(stats, FIRST_GENE)));
}

/* Sets without descriptions are left to the roles of their columns. */
static gboolean
recognize(TfReader *reader)
{
  const TfSample *sample = reader->sample;

  if (sample->body->len == 0)
    return FALSE;
  if (!tf_reader_has_extension(reader, ".gmt") &&
      !(tf_sample_mostly(sample, is_marked_set) && !has_full_header(sample)) &&
      !(tf_sample_mostly(sample, could_be_set) && is_ragged(sample)))
    return FALSE;
  return !tf_sample_has_members_from_second(sample, 0);
}

/* Enrichr may follow a gene with its weight, as in "TP53,1.0". */
static double
take_weight(char *gene)
{
  char *comma = strrchr(gene, ',');

  if (!comma || comma == gene || !strchr(comma, '.') ||
      tf_number_classify(comma + 1) != TF_NUMBER_VALUE)
    return 1;
  *comma = '\0';
  return g_ascii_strtod(comma + 1, NULL);
}

static void
read_gmt(TfReader *reader)
{
  tf_reader_set_kinds(reader, _("Gene"), _("Gene set"));
  while (tf_reader_next(reader)) {
    const char *name = tf_reader_cell(reader, 0);
    const char *description = tf_reader_cell(reader, 1);

    if (!*name || reader->cells.count < 2) {
      tf_reader_count_warning(reader, TF_WARNING_NO_ID, name);
      continue;
    }

    guint set = tf_reader_add_id(reader, reader->table->columns, name);
    /* A set that is named by an ID, such as GO:0006915, has its real name as the description. */
    if (strpbrk(name, "0123456789") && !strchr(name, ' ') && strchr(description, ' ') &&
        !is_address(description))
      tf_reader_name_column(reader, set, description);
    for (guint i = 0; i < reader->cells.count; i++) {
      char *gene = reader->cells.items[i].text;

      if (reader->cells.items[i].column >= FIRST_GENE) {
        double weight = take_weight(gene);

        tf_reader_add_entry(reader, tf_reader_add_id(reader, reader->table->rows, gene), set,
                            weight);
      }
    }
  }
}

const TfFileFormat tf_gmt_format = {TF_LAYOUT_GMT, recognize, NULL, read_gmt};
