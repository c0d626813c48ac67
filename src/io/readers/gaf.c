/* Reads GAF 1.0 to 2.2 and GPAD 1 and 2, the annotation files of the Gene Ontology. GPAD would
 * otherwise pass for a list of pairs, with its negated annotations among them. */

#include "config.h"

#include "io/readers/annotation-private.h"
#include "io/readers/formats.h"

#include <glib/gi18n.h>

enum {
  GAF_ID = 1,
  GAF_SYMBOL,
  GAF_QUALIFIER,
  GAF_TERM,
  GAF_REFERENCE,
  GAF_EVIDENCE,
  GAF_ASPECT = 8,
  GAF_TAXON = 12,
  GAF_DATE,
};

/* Version 1 starts with database, ID and qualifier; version 2 with ID, negation and relation. */
enum {
  GPAD_TERM = 3,
  GPAD_REFERENCE,
  GPAD_EVIDENCE,
  GPAD_DATE = 8,
  GPAD_PROPERTIES = 11,
};

static gboolean
is_gaf_line(const TfCells *cells)
{
  return cells->width > GAF_TAXON && tf_is_term_id(tf_cells_get(cells, GAF_TERM)) &&
         strlen(tf_cells_get(cells, GAF_EVIDENCE)) <= 3 &&
         strlen(tf_cells_get(cells, GAF_ASPECT)) == 1;
}

static gboolean
is_gpad_line(const TfCells *cells)
{
  return tf_is_term_id(tf_cells_get(cells, GPAD_TERM)) &&
         g_str_has_prefix(tf_cells_get(cells, GPAD_EVIDENCE), "ECO:");
}

static void
add_gaf_line(TfReader *reader)
{
  const char *symbol = tf_reader_cell(reader, GAF_SYMBOL);
  gboolean by_symbol = reader->options.naming == TF_NAMING_SYMBOL && *symbol;
  char *taxon = (char *)tf_reader_cell(reader, GAF_TAXON);
  guint added[2];

  /* A second taxon is that of a host or a partner. */
  if (strchr(taxon, '|'))
    *strchr(taxon, '|') = '\0';

  TfAnnotation annotation = {
      .gene = by_symbol ? symbol : tf_reader_cell(reader, GAF_ID),
      .symbol = symbol,
      .qualifier = tf_reader_cell(reader, GAF_QUALIFIER),
      .term = tf_reader_cell(reader, GAF_TERM),
      .reference = tf_reader_cell(reader, GAF_REFERENCE),
      .evidence = tf_reader_cell(reader, GAF_EVIDENCE),
      .aspect = tf_reader_cell(reader, GAF_ASPECT),
      .species = strchr(taxon, ':') ? strchr(taxon, ':') + 1 : taxon,
      .date = tf_reader_cell(reader, GAF_DATE),
      .properties = "",
  };
  tf_annotation_add(reader, &annotation, added);
}

static void
add_gpad_line(TfReader *reader)
{
  gboolean is_version_2 = strchr(tf_reader_cell(reader, 0), ':') != NULL;
  TfAnnotation annotation = {
      .gene = tf_reader_cell(reader, is_version_2 ? 0 : 1),
      .symbol = "",
      .qualifier = tf_reader_cell(reader, is_version_2 ? 1 : 2),
      .term = tf_reader_cell(reader, GPAD_TERM),
      .reference = tf_reader_cell(reader, GPAD_REFERENCE),
      .evidence = tf_reader_cell(reader, GPAD_EVIDENCE),
      .aspect = "",
      .species = "",
      .date = tf_reader_cell(reader, GPAD_DATE),
      .properties = tf_reader_cell(reader, GPAD_PROPERTIES),
  };
  guint added[2];

  tf_annotation_add(reader, &annotation, added);
}

static void
plan(TfReader *reader)
{
  tf_reader_choose_naming(reader, TF_NAMING_ID);
  tf_reader_skip_preamble(reader, tf_sample_mostly(reader->sample, is_gpad_line) ? is_gpad_line
                                                                                 : is_gaf_line);
}

static void
read_gaf(TfReader *reader)
{
  gboolean is_gpad = tf_sample_mostly(reader->sample, is_gpad_line);

  while (tf_reader_next(reader)) {
    if (is_gpad)
      add_gpad_line(reader);
    else
      add_gaf_line(reader);
  }

  const TfIds *terms = reader->table->columns;
  gboolean is_go = tf_ids_count(terms) > 0 && g_str_has_prefix(tf_ids_get(terms, 0), "GO:");
  tf_reader_set_kinds(reader, _("Gene"), is_go ? _("GO term") : _("Term"));
}

static gboolean
recognize(TfReader *reader)
{
  const TfSample *sample = reader->sample;

  return tf_sample_mostly(sample, is_gaf_line) || tf_sample_mostly(sample, is_gpad_line) ||
         tf_sample_find_marker(sample, "!gaf-version");
}

const TfFileFormat tf_gaf_format = {TF_LAYOUT_GAF, recognize, plan, read_gaf};
