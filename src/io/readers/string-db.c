/* Reads STRING networks: the downloads (links, detailed, full, physical), the exports of its web
 * pages, old and new, and the answers of its API. */

#include "config.h"

#include "io/readers/formats.h"
#include "io/readers/species-filter-private.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>
#include <math.h>

#define DOWNLOAD_SCALE 1000 /* downloads score from 0 to 1000, exports from 0 to 1 */
#define LONGEST_TAXON 9

typedef struct {
  const char *ends[2];
  const char *ids[2]; /* where `ends` are symbols */
  const char *score;
} Dialect;

static const Dialect dialects[] = {
    {{"protein1", "protein2"}, {"protein1", "protein2"}, "combined_score"},
    {{"node1", "node2"}, {"node1_string_id", "node2_string_id"}, "combined_score"},
    {{"node1", "node2"}, {"node1_external_id", "node2_external_id"}, "combined_score"},
    {{"node1", "node2"}, {"node1", "node2"}, "combined_score"},
    {{"node1", "node2"}, {"node1 accession", "node2 accession"}, "score"},
    {{"preferredName_A", "preferredName_B"}, {"stringId_A", "stringId_B"}, "score"},
    {{"item_id_a", "item_id_b"}, {"item_id_a", "item_id_b"}, "score"},
};

typedef struct {
  const TfSampleRow *header;
  guint ends[2];
  guint ids[2];
  guint score;
} Columns;

static gboolean
find_columns(const TfSample *sample, Columns *columns)
{
  for (const Dialect *d = dialects; d < dialects + G_N_ELEMENTS(dialects); d++) {
    const TfSampleRow *header = tf_sample_find_header(sample, d->ends[1]);

    if (!header)
      continue;

    const TfCells *cells = &header->cells;
    *columns = (Columns){header,
                         {tf_cells_find(cells, d->ends[0]), tf_cells_find(cells, d->ends[1])},
                         {tf_cells_find(cells, d->ids[0]), tf_cells_find(cells, d->ids[1])},
                         tf_cells_find(cells, d->score)};
    if (columns->ends[0] != TF_NONE && columns->ids[0] != TF_NONE && columns->ids[1] != TF_NONE &&
        columns->score != TF_NONE)
      return TRUE;
  }
  return FALSE;
}

/* Returns whether `text` is an ID such as 9606.ENSP00000000233. */
static gboolean
is_string_id(const char *text)
{
  gsize digits = strspn(text, "0123456789");

  return digits > 2 && text[digits] == '.' && tf_number_classify(text) == TF_NUMBER_TEXT;
}

/* A download loses its header when it is filtered with grep or awk. */
static gboolean
is_bare_line(const TfCells *cells)
{
  return cells->count >= 3 && is_string_id(tf_cells_get(cells, 0)) &&
         is_string_id(tf_cells_get(cells, 1)) &&
         tf_number_is_whole(cells->items[cells->count - 1].text);
}

/* Other tables of STRING's IDs, such as its homologies, end in a number that is no score. */
static gboolean
is_bare_download(const TfSample *sample)
{
  const TfCells *above = NULL;

  for (guint i = 0; i < sample->rows->len; i++) {
    const TfCells *cells = &((TfSampleRow *)sample->rows->pdata[i])->cells;

    if (is_bare_line(cells)) {
      gboolean has_header = above && above->count == cells->count;

      return tf_sample_mostly(sample, is_bare_line) &&
             (!has_header || tf_heading_classify(above->items[above->count - 1].text).meaning ==
                                 TF_HEADING_WEIGHT);
    }
    above = cells;
  }
  return FALSE;
}

static void
plan(TfReader *reader)
{
  Columns columns;

  if (!find_columns(reader->sample, &columns)) {
    tf_reader_skip_preamble(reader, is_bare_line);
    return;
  }
  tf_reader_set_header(reader, columns.header);
  if (columns.ids[0] != columns.ends[0])
    tf_reader_choose_naming(reader, TF_NAMING_SYMBOL);
}

/* A threshold of 0.7 and one of 700 mean the same, whichever scale the file has. */
static void
scale_threshold(TfReader *reader, guint score)
{
  double *threshold = &reader->options.min_score;
  gboolean is_download = FALSE;

  for (guint r = 0; r < reader->sample->body->len; r++) {
    const char *cell = tf_cells_get(tf_sample_get_cells(reader->sample, r), score);

    is_download |= tf_number_is_whole(cell) && strlen(cell) > 1;
  }
  if (is_download && *threshold <= 1)
    *threshold = round(*threshold * DOWNLOAD_SCALE);
  else if (!is_download && *threshold > 1)
    *threshold /= DOWNLOAD_SCALE;
}

/* STRING's IDs start with the taxon, and a link never joins two species. Other IDs say nothing. */
static gboolean
is_of_species(const char *id, TfSpeciesFilter *species)
{
  char taxon[LONGEST_TAXON + 1];
  gsize digits = strspn(id, "0123456789");

  if (digits == 0 || digits > LONGEST_TAXON || id[digits] != '.')
    return tf_species_filter_passes_one(species, "");
  g_strlcpy(taxon, id, digits + 1);
  return tf_species_filter_passes_one(species, taxon);
}

static void
read_string(TfReader *reader)
{
  Columns columns;
  gboolean has_header = find_columns(reader->sample, &columns);

  if (!has_header) {
    const GPtrArray *body = reader->sample->body;
    guint width =
        body->len ? tf_cells_extent(tf_sample_get_cells(reader->sample, body->len - 1)) : 0;

    columns = (Columns){NULL, {0, 1}, {0, 1}, MAX(width, 3) - 1};
  }
  scale_threshold(reader, columns.score);
  tf_reader_set_kinds(reader, _("Protein"), _("Protein"));
  reader->table->suggests_network = TRUE;

  gboolean by_id = reader->options.naming == TF_NAMING_ID && columns.ids[0] != columns.ends[0];
  const guint *keys = by_id ? columns.ids : columns.ends;
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);
  while (tf_reader_next(reader)) {
    if (!is_of_species(tf_reader_cell(reader, columns.ids[0]), species)) {
      tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
      continue;
    }

    double score = tf_reader_number(reader, tf_reader_cell(reader, columns.score), columns.score);
    guint added[2];

    if (isnan(score)) {
      tf_reader_count_warning(reader, TF_WARNING_NO_SCORE, tf_reader_cell(reader, keys[0]));
      if (reader->cells.width <= columns.score)
        tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, "");
    } else if (tf_reader_add_pair(reader, tf_reader_cell(reader, keys[0]),
                                  tf_reader_cell(reader, keys[1]), score, added) &&
               by_id) {
      tf_reader_name_row(reader, added[0], tf_reader_cell(reader, columns.ends[0]));
      tf_reader_name_column(reader, added[1], tf_reader_cell(reader, columns.ends[1]));
    }
  }
  tf_species_filter_finish(species);
}

static gboolean
recognize(TfReader *reader)
{
  Columns columns;

  return find_columns(reader->sample, &columns) || is_bare_download(reader->sample);
}

const TfFileFormat tf_string_format = {TF_LAYOUT_STRING, recognize, plan, read_string};
