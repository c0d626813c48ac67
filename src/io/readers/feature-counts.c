/* Reads the count tables of Subread's featureCounts. A line has a gene, its location, perhaps
 * further attributes, and then a column for each file of reads. */

#include "config.h"

#include "io/detect/column-stats.h"
#include "io/parse/grid.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define ID_HEADING "Geneid"

static const char *const fixed_headings[] = {ID_HEADING, "Chr", "Start", "End", "Strand", "Length"};

static gboolean
names_reads(const char *heading)
{
  return g_str_has_suffix(heading, ".bam") || g_str_has_suffix(heading, ".sam");
}

/* Returns whether a column holds numbers that are no counts, such as p-values or Entrez IDs. */
static gboolean
is_foreign(const char *text)
{
  for (gsize i = 0; i < G_N_ELEMENTS(fixed_headings); i++)
    if (g_ascii_strcasecmp(text, fixed_headings[i]) == 0)
      return FALSE;

  TfHeading heading = tf_heading_classify(text);
  return !names_reads(text) && (heading.is_id || heading.meaning == TF_HEADING_TAXON ||
                                heading.meaning >= TF_HEADING_POSITION);
}

/* People often delete the location but keep the length, which is no sample either. They also keep
 * both headings in their tables of results, which are left to the general readers. */
static gboolean
recognize(TfReader *reader)
{
  const TfSampleRow *header = tf_sample_find_header(reader->sample, ID_HEADING);

  if (!header || tf_cells_find(&header->cells, "Length") == TF_NONE)
    return FALSE;
  if (tf_sample_find_marker(reader->sample, "# Program:featureCounts"))
    return TRUE;

  const TfCells *cells = &header->cells;
  for (guint i = 0; i < cells->count; i++)
    if (is_foreign(cells->items[i].text))
      return FALSE;

  /* The counts come last, after the length. */
  guint last = tf_cells_extent(cells) - 1;
  g_autoptr(TfTableStats) stats = tf_table_stats_new(reader->sample, 1);
  for (guint c = tf_cells_find(cells, "Length") + 1; c <= last; c++)
    if (!tf_table_stats_holds_descriptions(stats, c))
      return TRUE;
  return FALSE;
}

static void
plan(TfReader *reader)
{
  tf_reader_require_header(reader, tf_sample_find_header(reader->sample, ID_HEADING), ID_HEADING);
}

/* A column is named by the path of its reads; the file's own name is enough to show. */
static void
name_samples(TfReader *reader)
{
  for (guint c = 0; c < tf_ids_count(reader->table->columns); c++) {
    g_autofree char *name = g_path_get_basename(tf_ids_get(reader->table->columns, c));

    if (names_reads(name)) {
      *strrchr(name, '.') = '\0';
      tf_reader_name_column(reader, c, name);
    }
  }
}

static void
read_feature_counts(TfReader *reader)
{
  const TfCells *header = &reader->header->cells;
  g_autoptr(TfTableStats) stats = tf_table_stats_new(reader->sample, 1);
  g_autofree gboolean *chosen = g_new(gboolean, tf_cells_extent(header));
  TfGrid grid = {tf_cells_find(header, ID_HEADING), TF_NONE, tf_cells_extent(header), chosen, 0, 0};

  for (guint c = 0; c < grid.width; c++) {
    chosen[c] = !tf_table_stats_holds_descriptions(stats, c);
    if (!chosen[c] && tf_heading_names_labels(tf_cells_get(header, c)))
      grid.name_column = MIN(grid.name_column, c);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(fixed_headings); i++)
    if (tf_cells_find(header, fixed_headings[i]) != TF_NONE)
      chosen[tf_cells_find(header, fixed_headings[i])] = FALSE;
  tf_reader_set_kinds(reader, _("Gene"), _("Sample"));
  tf_grid_read(reader, &grid);
  name_samples(reader);
}

const TfFileFormat tf_feature_counts_format = {TF_LAYOUT_FEATURE_COUNTS, recognize, plan,
                                               read_feature_counts};
