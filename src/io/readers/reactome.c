/* Reads Reactome's mappings, such as NCBI2Reactome_All_Levels.txt. A line has an ID, perhaps a
 * physical entity, and then a pathway's ID, URL and name, the evidence and the species. */

#include "config.h"

#include "io/readers/formats.h"
#include "io/readers/species-filter-private.h"

#include <glib/gi18n.h>

#define LAST_ADDRESS_COLUMN 4

static guint
find_address(const TfCells *cells)
{
  for (guint c = 2; c <= LAST_ADDRESS_COLUMN; c += 2) {
    const char *cell = tf_cells_get(cells, c);

    if (g_str_has_prefix(cell, "http") && (strstr(cell, "reactome") || strstr(cell, "Reactome")))
      return c;
  }
  return TF_NONE;
}

static gboolean
is_line(const TfCells *cells)
{
  guint address = find_address(cells);
  const char *pathway = tf_cells_get(cells, address - 1);

  return address != TF_NONE &&
         (g_str_has_prefix(pathway, "R-") || g_str_has_prefix(pathway, "REACT_"));
}

static void
plan(TfReader *reader)
{
  tf_reader_skip_preamble(reader, is_line);
}

static void
add_line(TfReader *reader, TfSpeciesFilter *species)
{
  guint address = find_address(&reader->cells) == LAST_ADDRESS_COLUMN ? LAST_ADDRESS_COLUMN : 2;
  /* Early releases give no evidence. */
  gboolean has_evidence = *tf_reader_cell(reader, address + 3) != '\0';
  const char *gene = tf_reader_cell(reader, 0);
  const char *pathway = tf_reader_cell(reader, address - 1);
  guint added[2];

  if (reader->cells.width <= address) {
    tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, gene);
  } else if (!tf_species_filter_passes_one(species,
                                           tf_reader_cell(reader, address + 2 + has_evidence))) {
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
  } else if (!tf_reader_passes(reader, reader->table->evidence, reader->options.evidence,
                               has_evidence ? tf_reader_cell(reader, address + 2) : "")) {
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
    tf_reader_exclude_pair(reader, TF_EXCLUSION_FILTERED, gene, pathway, NULL);
  } else if (tf_reader_add_pair(reader, gene, pathway, 1, added)) {
    tf_reader_name_column(reader, added[1], tf_reader_cell(reader, address + 1));
  }
}

static void
read_reactome(TfReader *reader)
{
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);

  /* Only the file's name tells what its IDs are. */
  tf_reader_set_kinds(
      reader, tf_cell_matches(reader->name, "(ChEBI|IUPHAR|GtoP)2") ? _("Chemical") : _("Gene"),
      _("Pathway"));
  if (tf_cell_matches(reader->name, "NCBI2"))
    reader->table->numbering = TF_NUMBERING_ENTREZ;
  while (tf_reader_next(reader))
    add_line(reader, species);
  tf_species_filter_finish(species);
}

static gboolean
recognize(TfReader *reader)
{
  return tf_sample_mostly(reader->sample, is_line);
}

const TfFileFormat tf_reactome_format = {TF_LAYOUT_REACTOME, recognize, plan, read_reactome};
