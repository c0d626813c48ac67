/* Reads PSI-MITAB 2.5 to 2.8, the interaction format of IntAct and others. A cell is a list of
 * fields, database:value(description), between bars. */

#include "config.h"

#include "io/readers/formats.h"
#include "io/readers/species-filter-private.h"

#include <glib/gi18n.h>

/* Where there are two, the column of interactor B follows that of A. */
enum {
  ID = 0,
  OTHER_IDS = 2,
  ALIASES = 4,
  TAXON = 9,
  CONFIDENCE = 14,
  NEGATIVE = 35,
};

static gboolean
is_field(const char *cell)
{
  return g_str_equal(cell, "-") || strchr(cell, ':') || g_str_has_prefix(cell, "DIP-");
}

static gboolean
is_line(const TfCells *cells)
{
  return cells->width >= CONFIDENCE && is_field(tf_cells_get(cells, ID)) &&
         is_field(tf_cells_get(cells, ID + 1)) &&
         (g_ascii_strncasecmp(tf_cells_get(cells, TAXON), "taxid:", strlen("taxid:")) == 0 ||
          strstr(tf_cells_get(cells, 6), "MI:") || strstr(tf_cells_get(cells, 11), "MI:"));
}

/* Returns a copy of the value of the field that starts at `field`. */
static char *
copy_value(const char *field)
{
  gsize database = strcspn(field, ":|\"(");
  const char *value = field[database] == ':' ? field + database + 1 : field;

  if (*value == '"')
    return g_strndup(value + 1, strcspn(value + 1, "\""));
  return g_strstrip(g_strndup(value, strcspn(value, "|(")));
}

/* Returns a copy of what stands in brackets in the field that starts at `field`, perhaps "". */
static char *
copy_description(const char *field)
{
  const char *start = field + strcspn(field, "(|");

  if (*start != '(')
    return g_strdup("");
  start++;
  return *start == '"' ? g_strndup(start + 1, strcspn(start + 1, "\""))
                       : g_strndup(start, strcspn(start, ")"));
}

static char *
copy_described(const char *cell, const char *description)
{
  const char *field = strstr(cell, description);

  while (field && field > cell && field[-1] != '|')
    field--;
  return field ? copy_value(field) : NULL;
}

/* IntAct marks the symbol among the aliases; BioGRID gives it as an ID of "locuslink". */
static char *
copy_symbol(const TfReader *reader, guint end)
{
  const char *others = tf_reader_cell(reader, OTHER_IDS + end);
  char *symbol = copy_described(tf_reader_cell(reader, ALIASES + end), "(gene name)");

  if (!symbol)
    symbol = copy_described(others, "(gene name)");
  return symbol ? symbol : copy_described(others, "locuslink:");
}

/* Returns IntAct's own score if the line has it, or else the first score, or else 0. */
static double
find_confidence(const TfReader *reader)
{
  const char *cell = tf_reader_cell(reader, CONFIDENCE);
  const char *own = strstr(cell, "intact-miscore:");
  g_autofree char *value = copy_value(own ? own : cell);

  return g_ascii_strtod(value, NULL);
}

/* A cell such as "taxid:9606(human)|taxid:9606(Homo sapiens)" has a number and up to two names. */
static gboolean
is_of_species(const char *cell, TfSpeciesFilter *species)
{
  g_autofree char *taxon = copy_value(cell);
  g_autofree char *first = copy_description(cell);
  g_autofree char *second = strchr(cell, '|') ? copy_description(strchr(cell, '|') + 1) : NULL;

  return tf_species_filter_passes(species, (const char *const[]){taxon, first, second, NULL});
}

static void
add_line(TfReader *reader, double threshold)
{
  g_auto(GStrv) ids = g_new0(char *, 3);
  g_autofree char *symbol_a = copy_symbol(reader, 0);
  g_autofree char *symbol_b = copy_symbol(reader, 1);
  const char *symbols[] = {symbol_a ? symbol_a : "", symbol_b ? symbol_b : ""};
  gboolean passes = threshold == 0 || find_confidence(reader) >= threshold;
  guint added[2];

  for (guint end = 0; end < 2; end++)
    ids[end] = reader->options.naming == TF_NAMING_SYMBOL && *symbols[end]
                   ? g_strdup(symbols[end])
                   : copy_value(tf_reader_cell(reader, ID + end));
  if (g_ascii_strcasecmp(tf_reader_cell(reader, NEGATIVE), "true") == 0) {
    tf_reader_count_warning(reader, TF_WARNING_NEGATED, ids[0]);
  } else if (!passes) {
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, ids[0]);
  } else if (tf_reader_add_pair(reader, ids[0], ids[1], 1, added)) {
    tf_reader_name_row(reader, added[0], symbols[0]);
    tf_reader_name_column(reader, added[1], symbols[1]);
  }
}

static void
plan(TfReader *reader)
{
  const TfSampleRow *top = reader->sample->rows->pdata[0];

  /* The header is optional, and each database words it differently. */
  if (top->cells.width >= CONFIDENCE && !is_line(&top->cells))
    tf_reader_set_header(reader, top);
  tf_reader_choose_naming(reader, TF_NAMING_ID);
  tf_reader_skip_preamble(reader, is_line);
}

/* The IDs of a file are nearly always from one database. */
static TfNumbering
find_numbering(const TfSample *sample)
{
  const char *id =
      sample->body->len ? tf_cells_get(tf_sample_get_cells(sample, sample->body->len - 1), ID) : "";
  g_autofree char *database = g_strndup(id, strcspn(id, ":"));

  return tf_numbering_from_name(database);
}

static void
read_mitab(TfReader *reader)
{
  /* Every link has the value 1, so the threshold is for the confidence instead. */
  double threshold = reader->options.min_score;
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);

  reader->options.min_score = 0;
  tf_reader_set_kinds(reader, _("Protein"), _("Protein"));
  reader->table->suggests_network = TRUE;
  reader->table->numbering = find_numbering(reader->sample);
  while (tf_reader_next(reader)) {
    gboolean passes = is_of_species(tf_reader_cell(reader, TAXON), species);

    if (reader->cells.width < CONFIDENCE && !reader->input.is_workbook)
      tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, "");
    if (is_of_species(tf_reader_cell(reader, TAXON + 1), species) && passes)
      add_line(reader, threshold);
    else
      tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
  }
  tf_species_filter_finish(species);
}

static gboolean
recognize(TfReader *reader)
{
  return tf_sample_mostly(reader->sample, is_line);
}

const TfFileFormat tf_mitab_format = {TF_LAYOUT_MITAB, recognize, plan, read_mitab};
