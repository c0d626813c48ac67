/* In SOFT, a line such as "^SAMPLE = GSM1" opens an entity, lines with "!" describe it, and lines
 * with "#" describe the columns of its table, which stands between two markers. */

#include "config.h"

#include "io/readers/geo-soft-private.h"

#include "base/text.h"
#include "io/parse/grid.h"
#include "io/readers/geo-samples-private.h"

#include <glib/gi18n.h>

#define ENTITY "^[\" ]*\\^(database|series|sample|dataset|platform|annotation)\\s*(=|\\W*$)"
#define ID_HEADING "ID_REF"
#define SAMPLE_PREFIX "GSM"

typedef struct {
  TfReader *reader;
  TfGeoSamples *samples;
  GHashTable *titles; /* a sample's accession to its title */
  TfIds *platforms;   /* of the samples that have values */
  char *sample;       /* the accession of the current one */
  char *platform;     /* on which it was measured */
  guint n_announced;  /* the samples that the series lists */
  guint n_described;
  gboolean has_series;
  gboolean has_platform;
  gboolean has_dataset_table;
} Soft;

gboolean
tf_geo_soft_is_platform(const TfSample *sample)
{
  const TfSampleRow *top = sample->rows->len ? sample->rows->pdata[0] : NULL;

  return top && tf_cell_matches(top->text, "^[\" ]*\\^(platform\\s*=|annotation\\W*$)") &&
         !tf_sample_find_marker(sample, "^SAMPLE");
}

gboolean
tf_geo_soft_recognize(const TfSample *sample)
{
  const TfSampleRow *entity = tf_sample_find_marker(sample, "^");

  return !tf_geo_soft_is_platform(sample) &&
         ((entity && tf_cell_matches(entity->text, ENTITY)) ||
          tf_sample_find_marker(sample, "!dataset_table_begin"));
}

void
tf_geo_soft_refuse_platform(TfReader *reader)
{
  tf_reader_fail(reader, TF_ERROR_EMPTY,
                 _("It describes the probes of a GEO platform, and holds no values. Attach a "
                   "series matrix or a DataSet instead. This file can then serve as its ID "
                   "mapping or its table of names."));
}

/* The descriptions say nothing of the separator, which is a tab unless a spreadsheet changed it.
 * The header is set for the preview alone, since the descriptions above it must be read. */
void
tf_geo_soft_plan(TfReader *reader)
{
  const TfSampleRow *header = tf_sample_find_marker(reader->sample, ID_HEADING);
  const char *mark = header ? strpbrk(header->text, "\t,;") : NULL;

  if (!reader->options.separator)
    tf_sample_split(reader->sample, tf_separator_from_mark(mark ? *mark : '\t'), 1);
  if (header)
    tf_reader_set_header(reader, header);
  tf_reader_choose_naming(reader, TF_NAMING_ID);
}

static gboolean
starts_with(const TfReader *reader, const char *label)
{
  return g_ascii_strncasecmp(reader->line + strspn(reader->line, "\" "), label, strlen(label)) == 0;
}

/* Returns a copy of what follows the "=" of the current line, without a spreadsheet's padding. */
static char *
copy_value(TfReader *reader)
{
  const char *equals = strchr(reader->line, '=');
  char *value = g_strdup(equals ? equals + 1 : "");

  for (gsize end = strlen(value); end > 0 && strchr("\t,;\" ", value[end - 1]); end--)
    value[end - 1] = '\0';
  return g_strchug(value);
}

static void
replace(char **text, char *new_text)
{
  g_free(*text);
  *text = new_text;
}

/* Returns the header of the table that has just begun as a new row, or NULL at the file's end. */
static TfSampleRow *
take_header(TfReader *reader, const char *end_marker)
{
  reader->end_marker = end_marker;
  while (tf_reader_next_line(reader)) {
    TfSampleRow *row = tf_sample_row_new(reader->line, tf_lines_get_number(reader->lines));

    tf_sample_row_split(row, reader->sample->separator);
    if (row->cells.count && !starts_with(reader, end_marker))
      return row;
    if (row->cells.count)
      reader->end_marker = NULL;
    tf_sample_row_free(row);
    if (!reader->end_marker)
      break;
  }
  return NULL;
}

/* Advances within a table whose header was taken. A description also ends the table, since files
 * that people wrote for submission spell the end marker in several ways. */
static gboolean
next_row(TfReader *reader)
{
  while (tf_reader_next_line(reader)) {
    if (starts_with(reader, "!") || starts_with(reader, "^")) {
      if (starts_with(reader, "!"))
        reader->end_marker = NULL;
      else
        tf_reader_fail_line(reader, _("The table above this line lacks its end marker."));
      return FALSE;
    }
    tf_cells_split(&reader->cells, reader->line, reader->length, reader->sample->separator);
    if (reader->cells.count)
      return TRUE;
  }
  return FALSE;
}

/* Each maker of arrays has its own heading for the genes' symbols. */
static guint
find_symbols(const TfCells *header)
{
  for (guint i = 1; i < header->count; i++)
    if (tf_cell_matches(header->items[i].text, "^((gene|hgnc|official)[ _.]?)*symbols?$"))
      return header->items[i].column;
  return TF_NONE;
}

static void
read_platform_table(Soft *soft)
{
  TfReader *reader = soft->reader;
  g_autoptr(TfSampleRow) header = take_header(reader, "!platform_table_end");
  guint symbols = header ? find_symbols(&header->cells) : TF_NONE;

  while (header && next_row(reader))
    tf_geo_samples_add_symbol(soft->samples, tf_reader_cell(reader, 0),
                              tf_reader_cell(reader, symbols));
}

static void
read_sample_table(Soft *soft)
{
  TfReader *reader = soft->reader;
  g_autoptr(TfSampleRow) header = take_header(reader, "!sample_table_end");
  guint values = header ? tf_cells_find(&header->cells, "VALUE") : TF_NONE;
  guint ids = header ? tf_cells_find(&header->cells, ID_HEADING) : TF_NONE;
  gboolean is_wanted = values != TF_NONE && ids != TF_NONE && soft->sample &&
                       tf_geo_samples_start(soft->samples, soft->sample);

  if (is_wanted && soft->platform)
    tf_ids_add(soft->platforms, soft->platform);

  /* Each sample may have its columns in another order. */
  GError *error = NULL;
  g_autoptr(TfLineFilter) filter =
      is_wanted && reader->options.where
          ? tf_line_filter_new(reader->options.where, &header->cells, &error)
          : NULL;
  if (error)
    tf_reader_take_error(reader, error);
  while (header && next_row(reader))
    if (filter && !tf_line_filter_passes(filter, &reader->cells))
      tf_reader_count_warning(reader, TF_WARNING_FILTERED, "");
    else if (is_wanted)
      tf_geo_samples_add_value(soft->samples, tf_reader_cell(reader, ids),
                               tf_reader_number(reader, tf_reader_cell(reader, values), values));
}

/* The full form of a DataSet has columns of annotation after the samples. */
static void
read_dataset_table(Soft *soft)
{
  TfReader *reader = soft->reader;
  g_autoptr(TfSampleRow) header = take_header(reader, "!dataset_table_end");

  if (!header)
    return;

  guint width = tf_cells_extent(&header->cells);
  guint symbols = tf_cells_find(&header->cells, "IDENTIFIER");
  gboolean by_symbol = reader->options.naming == TF_NAMING_SYMBOL && symbols != TF_NONE;
  g_autofree gboolean *chosen = g_new(gboolean, width);
  TfGrid grid = {
      .id_column = by_symbol ? symbols : 0,
      .name_column = symbols,
      .width = width,
      .chosen = chosen,
      .blanks = TF_BLANKS_MISSING,
  };

  for (guint c = 0; c < width; c++)
    chosen[c] = g_str_has_prefix(tf_cells_get(&header->cells, c), SAMPLE_PREFIX);
  reader->header = header;
  soft->has_dataset_table = TRUE;
  tf_grid_read(reader, &grid);
  reader->header = NULL;
}

/* A DataSet describes a column as "#GSM1 = Value for GSM1: title; src: tissue". */
static void
add_column_title(Soft *soft)
{
  g_autofree char *value = copy_value(soft->reader);
  const char *accession = strstr(value, SAMPLE_PREFIX);
  const char *colon = accession ? strchr(accession, ':') : NULL;
  char *source = g_strrstr(value, "; src:");

  if (source)
    *source = '\0';
  if (colon)
    g_hash_table_insert(soft->titles, g_strndup(accession, colon - accession),
                        g_strstrip(g_strdup(colon + 1)));
}

static void
read_description(Soft *soft)
{
  TfReader *reader = soft->reader;

  if (starts_with(reader, "^SAMPLE")) {
    replace(&soft->sample, copy_value(reader));
    replace(&soft->platform, NULL);
    soft->n_described++;
  } else if (starts_with(reader, "!Sample_title") && soft->sample) {
    g_hash_table_insert(soft->titles, g_strdup(soft->sample), copy_value(reader));
  } else if (starts_with(reader, "!Sample_platform_id")) {
    replace(&soft->platform, copy_value(reader));
  } else if (starts_with(reader, "#" SAMPLE_PREFIX)) {
    add_column_title(soft);
  }
  soft->has_platform |= starts_with(reader, "^PLATFORM") || starts_with(reader, "^ANNOTATION");
  soft->has_series |= starts_with(reader, "^SERIES") || starts_with(reader, "^DATASET");
  /* The series of a platform's family, which follow it, also list samples of other platforms. */
  soft->n_announced += !soft->has_platform && starts_with(reader, "!Series_sample_id");
}

static void
read_entities(Soft *soft)
{
  TfReader *reader = soft->reader;

  while (tf_reader_next_line(reader)) {
    gboolean is_table = starts_with(reader, "!dataset_table_begin");

    if ((is_table || starts_with(reader, "!sample_table_begin")) &&
        (soft->has_dataset_table || (is_table && tf_ids_count(reader->table->columns))))
      tf_reader_fail_line(reader, _("A DataSet is joined to another table here. Attach each as a "
                                    "file of its own."));
    else if (is_table)
      read_dataset_table(soft);
    else if (starts_with(reader, "!sample_table_begin"))
      read_sample_table(soft);
    else if (starts_with(reader, "!platform_table_begin"))
      read_platform_table(soft);
    else
      read_description(soft);
  }
}

static void
explain_absence(const Soft *soft)
{
  TfReader *reader = soft->reader;

  if (reader->end_marker)
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("It ends before its values. The file may be cut off."));
  else if (soft->has_platform && !soft->has_series && soft->n_described == 0)
    tf_geo_soft_refuse_platform(reader);
  else
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It holds no values, only descriptions. Download the series matrix or, for "
                     "sequencing data, the counts from the series’ supplementary files."));
}

static void
add_warnings(const Soft *soft)
{
  TfReader *reader = soft->reader;
  guint without_values =
      soft->n_described - MIN(tf_geo_samples_count(soft->samples), soft->n_described);

  if (reader->end_marker)
    tf_reader_warn(reader, _("The table lacks its end marker. Is the file complete?"));
  if (soft->n_described < soft->n_announced)
    tf_reader_warn(reader,
                   ngettext("It announces %s sample but holds %s. Is the file complete?",
                            "It announces %s samples but holds %s. Is the file complete?",
                            soft->n_announced),
                   tf_text_count(soft->n_announced).text, tf_text_count(soft->n_described).text);
  if (without_values)
    tf_reader_warn(reader,
                   ngettext("%s sample has no table of values and was left out.",
                            "%s samples have no table of values and were left out.",
                            without_values),
                   tf_text_count(without_values).text);
  if (tf_ids_count(soft->platforms) > 1)
    tf_reader_warn(reader, _("Its samples come from several platforms, whose probes and values may "
                             "not be comparable. Each platform has a series matrix of its own."));
}

static void
name_samples(const Soft *soft)
{
  const TfIds *columns = soft->reader->table->columns;

  for (guint c = 0; c < tf_ids_count(columns); c++) {
    const char *title = g_hash_table_lookup(soft->titles, tf_ids_get(columns, c));

    if (title)
      tf_reader_name_column(soft->reader, c, title);
  }
}

void
tf_geo_soft_read(TfReader *reader)
{
  g_autoptr(TfGeoSamples) samples = tf_geo_samples_new(reader);
  g_autoptr(GHashTable) titles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(TfIds) platforms = tf_ids_new();
  Soft soft = {.reader = reader, .samples = samples, .titles = titles, .platforms = platforms};

  reader->header = NULL;
  reader->data_line = 0;
  read_entities(&soft);
  g_free(soft.sample);
  g_free(soft.platform);
  if (reader->error || reader->start_over)
    return;
  if (tf_ids_count(reader->table->rows) == 0 &&
      !reader->warning_counts[TF_WARNING_FILTERED].count) {
    explain_absence(&soft);
    return;
  }
  tf_geo_samples_finish(samples);
  add_warnings(&soft);
  name_samples(&soft);
  tf_reader_set_kinds(reader, reader->options.naming == TF_NAMING_SYMBOL ? _("Gene") : _("Probe"),
                      _("Sample"));
}
