/* Reads BioGRID interaction files in the tab formats 1, 2 and 3 (TAB, TAB2 and TAB3). */

#include "config.h"

#include "io/readers/formats.h"
#include "io/readers/species-filter-private.h"

#include <glib/gi18n.h>

enum {
  SYMBOL,
  SYSTEMATIC_NAME,
  GENE_ID,
  ORGANISM,
  TAXON, /* where the organism is given by its name */
  N_FIELDS,
};

/* For each field and interactor, its names from the newest format to the oldest. */
static const char *const headings[N_FIELDS][2][3] = {
    {{"Official Symbol Interactor A", "OFFICIAL_SYMBOL_A", "OFFICIAL_SYMBOL_FOR_A"},
     {"Official Symbol Interactor B", "OFFICIAL_SYMBOL_B", "OFFICIAL_SYMBOL_FOR_B"}},
    {{"Systematic Name Interactor A", "INTERACTOR_A"},
     {"Systematic Name Interactor B", "INTERACTOR_B"}},
    {{"Entrez Gene Interactor A", "INTERACTOR_A"}, {"Entrez Gene Interactor B", "INTERACTOR_B"}},
    {{"Organism Name Interactor A", "Organism Interactor A", "ORGANISM_A_ID"},
     {"Organism Name Interactor B", "Organism Interactor B", "ORGANISM_B_ID"}},
    {{"Organism ID Interactor A"}, {"Organism ID Interactor B"}},
};

static guint
find_field(const TfCells *header, int field, int end)
{
  guint column = TF_NONE;

  for (int i = 0; i < 3 && headings[field][end][i] && column == TF_NONE; i++)
    column = tf_cells_find(header, headings[field][end][i]);
  return column;
}

static const TfSampleRow *
find_header(const TfSample *sample)
{
  const TfSampleRow *header = NULL;

  for (int i = 0; i < 3 && !header; i++)
    header = tf_sample_find_header(sample, headings[SYMBOL][0][i]);
  return header && find_field(&header->cells, SYMBOL, 1) != TF_NONE ? header : NULL;
}

static gboolean
recognize(TfReader *reader)
{
  return find_header(reader->sample) != NULL;
}

static void
plan(TfReader *reader)
{
  tf_reader_choose_naming(reader, TF_NAMING_SYMBOL);
  tf_reader_require_header(reader, find_header(reader->sample), headings[SYMBOL][0][0]);
}

/* A gene without the wanted kind of name goes by its systematic one. */
static const char *
identify(const TfReader *reader, guint columns[N_FIELDS][2], int end)
{
  const char *id = tf_reader_cell(
      reader, columns[reader->options.naming == TF_NAMING_ID ? GENE_ID : SYMBOL][end]);

  return *id && !g_str_equal(id, "-") ? id : tf_reader_cell(reader, columns[SYSTEMATIC_NAME][end]);
}

static gboolean
is_of_species(const TfReader *reader, TfSpeciesFilter *species, guint columns[N_FIELDS][2])
{
  gboolean passes = TRUE;

  for (int end = 0; end < 2; end++) {
    const char *name = tf_reader_cell(reader, columns[ORGANISM][end]);
    const char *taxon = tf_reader_cell(reader, columns[TAXON][end]);

    passes &=
        tf_species_filter_passes(species, (const char *const[]){*name ? name : taxon, taxon, NULL});
  }
  return passes;
}

static void
read_biogrid(TfReader *reader)
{
  TfTable *table = reader->table;
  guint kind = tf_cells_find(&reader->header->cells, "Experimental System Type");
  guint columns[N_FIELDS][2];
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);

  for (int field = 0; field < N_FIELDS; field++)
    for (int end = 0; end < 2; end++)
      columns[field][end] = find_field(&reader->header->cells, field, end);
  tf_reader_set_kinds(reader, _("Gene"), _("Gene"));
  table->suggests_network = TRUE;
  if (reader->options.naming == TF_NAMING_ID)
    table->numbering =
        tf_numbering_from_name(tf_cells_get(&reader->header->cells, columns[GENE_ID][0]));

  while (tf_reader_next(reader)) {
    guint added[2];

    if (reader->cells.width < tf_cells_extent(&reader->header->cells) && !reader->input.is_workbook)
      tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, "");
    if (!is_of_species(reader, species, columns) ||
        !tf_reader_passes(reader, table->evidence, reader->options.evidence,
                          tf_reader_cell(reader, kind))) {
      tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
    } else if (tf_reader_add_pair(reader, identify(reader, columns, 0),
                                  identify(reader, columns, 1), 1, added)) {
      tf_reader_name_row(reader, added[0], tf_reader_cell(reader, columns[SYMBOL][0]));
      tf_reader_name_column(reader, added[1], tf_reader_cell(reader, columns[SYMBOL][1]));
    }
  }
  tf_species_filter_finish(species);
}

const TfFileFormat tf_biogrid_format = {TF_LAYOUT_BIOGRID, recognize, plan, read_biogrid};
