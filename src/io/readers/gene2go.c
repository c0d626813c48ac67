/* Reads NCBI's gene2go annotations, with either of the headers that the file has had, or none. */

#include "config.h"

#include "io/readers/annotation-private.h"
#include "io/readers/formats.h"
#include "io/readers/species-filter-private.h"

#include <glib/gi18n.h>

enum {
  TAXON,
  GENE,
  TERM,
  EVIDENCE,
  QUALIFIER,
  TERM_NAME,
  CATEGORY = 7,
};

static gboolean
is_line(const TfCells *cells)
{
  const char *category = tf_cells_get(cells, CATEGORY);

  return g_str_has_prefix(tf_cells_get(cells, TERM), "GO:") &&
         strlen(tf_cells_get(cells, EVIDENCE)) <= 3 &&
         (g_str_equal(category, "Process") || g_str_equal(category, "Function") ||
          g_str_equal(category, "Component"));
}

static void
plan(TfReader *reader)
{
  const TfSampleRow *header = tf_sample_find_header(reader->sample, "GO_ID");

  if (header)
    tf_reader_set_header(reader, header);
  tf_reader_skip_preamble(reader, is_line);
}

static void
add_line(TfReader *reader)
{
  /* The initials of Process, Function and Component are GAF's aspects. */
  const char aspect[] = {tf_reader_cell(reader, CATEGORY)[0], '\0'};
  TfAnnotation annotation = {
      .gene = tf_reader_cell(reader, GENE),
      .symbol = "",
      .qualifier = tf_reader_cell(reader, QUALIFIER),
      .term = tf_reader_cell(reader, TERM),
      .reference = "",
      .evidence = tf_reader_cell(reader, EVIDENCE),
      .aspect = aspect,
      .date = "",
  };
  guint added[2];

  if (tf_annotation_add(reader, &annotation, added))
    tf_reader_name_column(reader, added[1], tf_reader_cell(reader, TERM_NAME));
}

/* Leaves out the current line and those of its taxon that follow, and advances as tf_reader_next()
 * does. Splitting them would take most of the time that the whole gene2go needs. */
static gboolean
skip_taxon(TfReader *reader)
{
  tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
  if (reader->options.where)
    return tf_reader_next(reader);

  TfSeparator separator = reader->sample->separator;
  g_autofree char *start =
      g_strdup_printf("%s%c", tf_reader_cell(reader, TAXON), tf_separator_get_mark(separator));
  gsize length = strlen(start);
  while (tf_reader_next_line(reader) && strncmp(reader->line, start, length) == 0)
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
  if (!reader->line)
    return FALSE;
  tf_cells_split(&reader->cells, reader->line, reader->length, separator);
  return (reader->cells.count && !tf_cells_are_comment(&reader->cells)) || tf_reader_next(reader);
}

static void
read_gene2go(TfReader *reader)
{
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);

  reader->table->numbering = TF_NUMBERING_ENTREZ;
  tf_reader_set_kinds(reader, _("Gene"), _("GO term"));
  for (gboolean has_line = tf_reader_next(reader); has_line;) {
    /* A line may be cut off within its taxon. */
    gboolean is_wanted = reader->cells.width == 1 ||
                         tf_species_filter_passes_one(species, tf_reader_cell(reader, TAXON));

    if (is_wanted)
      add_line(reader);
    has_line = is_wanted ? tf_reader_next(reader) : skip_taxon(reader);
  }
  tf_species_filter_finish(species);
}

static gboolean
recognize(TfReader *reader)
{
  return tf_sample_mostly(reader->sample, is_line);
}

const TfFileFormat tf_gene2go_format = {TF_LAYOUT_GENE2GO, recognize, plan, read_gene2go};
