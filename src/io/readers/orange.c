/* Reads Orange's tables (.tab). Either three lines give each column's name, type and role, or one
 * does, with letters before a #, as in "mS#gene". */

#include "config.h"

#include "io/detect/column-stats.h"
#include "io/parse/clean-text.h"
#include "io/parse/grid.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define LONG_TYPES "continuous|discrete|string|text|time|basket"
#define TYPE "^([cdst]|" LONG_TYPES "|\\S+( \\S+)+)$"
#define ROLE "^((class|meta|ignore|weight|multiclass|skip|[cmiw]|\\S+=.*|-dc .*)( |$))+$"
#define PREFIX "^[cmiwCDST]{1,3}#"

/* Returns the first cell from `start` on that does not match `pattern`, or NULL. */
static const TfCell *
find_mismatch(const TfCells *cells, guint start, const char *pattern)
{
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);

  for (guint i = start; i < cells->count; i++)
    if (!g_regex_match(regex, cells->items[i].text, 0, NULL))
      return &cells->items[i];
  return NULL;
}

enum {
  NAMES,
  TYPES,
  ROLES,
};

/* Returns the cells of a header line, or no cells if it is absent. The sample omits blank lines, so
 * if the line of roles is blank, the third row is data and does not count. */
static const TfCells *
get_line(const TfSample *sample, guint which)
{
  static const TfCells empty;

  if (which >= sample->body->len ||
      (which == ROLES && find_mismatch(tf_sample_get_cells(sample, ROLES), 0, ROLE)))
    return &empty;
  return tf_sample_get_cells(sample, which);
}

static guint64
get_line_number(const TfSample *sample, guint which)
{
  return ((const TfSampleRow *)sample->body->pdata[which])->line;
}

/* Returns whether `cells` is a line of types. One wrong type among right ones is a typo, unless it
 * is a number and the line thus data. */
static gboolean
lists_types(const TfCells *cells)
{
  const TfCell *typo = find_mismatch(cells, 0, TYPE);

  return !typo || (cells->count > 2 && g_ascii_isalpha(*typo->text) &&
                   !find_mismatch(cells, typo - cells->items + 1, TYPE));
}

static gboolean
has_three_lines(const TfReader *reader)
{
  const TfSample *sample = reader->sample;
  const TfCells *types = get_line(sample, TYPES);
  gboolean has_letter = FALSE;

  if (sample->body->len <= ROLES || !lists_types(types))
    return FALSE;

  gboolean has_roles = get_line(sample, ROLES)->count > 0;
  if (!has_roles && get_line_number(sample, ROLES) == get_line_number(sample, TYPES) + 1)
    return FALSE;
  for (guint i = 0; i < types->count; i++) {
    if (tf_cell_matches(types->items[i].text, "^(" LONG_TYPES ")$"))
      return TRUE;
    has_letter |= strlen(types->items[i].text) == 1;
  }
  if (tf_reader_has_extension(reader, ".tab"))
    return has_letter || has_roles;
  return has_letter && types->count > 2;
}

/* "S#1" and "C#2" are names of samples. */
static gboolean
has_prefix(const char *heading)
{
  return strchr(heading, '#') && g_regex_match_simple(PREFIX "(?!\\d*$)", heading, G_REGEX_RAW, 0);
}

static gboolean
recognize(TfReader *reader)
{
  const TfCells *names = get_line(reader->sample, NAMES);

  for (guint i = 0; i < names->count; i++)
    if (has_prefix(names->items[i].text))
      return TRUE;
  return has_three_lines(reader);
}

static void
plan(TfReader *reader)
{
  const TfSample *sample = reader->sample;

  tf_reader_require_header(reader, sample->body->len ? sample->body->pdata[NAMES] : NULL, "string");
  if (!has_three_lines(reader))
    return;
  reader->data_line = get_line_number(sample, get_line(sample, ROLES)->count ? ROLES : TYPES) + 1;

  const TfCell *typo = find_mismatch(get_line(sample, TYPES), 0, TYPE);
  if (!typo || reader->error)
    return;

  g_autofree char *cell = tf_clean_excerpt(typo->text);
  tf_fail(&reader->error, TF_ERROR_FORMAT,
          _("“%s”, line %u, column %u: “%s” is not a column type of Orange. Write continuous, "
            "discrete, string or time."),
          reader->name, (guint)get_line_number(sample, TYPES), typo->column + 1, cell);
}

/* Sets which columns hold values, removes the prefixes, and returns which ones are strings. */
static gboolean *
classify_columns(TfReader *reader, gboolean *chosen, guint width)
{
  TfCells *names = &((TfSampleRow *)reader->sample->body->pdata[NAMES])->cells;
  gboolean is_long = reader->data_line > reader->header->line + 1;
  const TfCells *roles = get_line(reader->sample, ROLES);
  gboolean *is_string = g_new0(gboolean, width);

  for (TfCell *name = names->items; name < names->items + names->count; name++) {
    const char *type = is_long ? tf_cells_get(get_line(reader->sample, TYPES), name->column) : "";
    const char *role = is_long ? tf_cells_get(roles, name->column) : "";
    g_autofree char *prefix =
        g_strndup(name->text, has_prefix(name->text) ? strcspn(name->text, "#") : 0);

    name->text += *prefix ? strlen(prefix) + 1 : 0;
    is_string[name->column] = strchr(prefix, 'S') || (*type && strchr("st", *type) &&
                                                      tf_cell_matches(type, "^(s|string|text)$"));
    chosen[name->column] =
        !is_string[name->column] && !strpbrk(prefix, "miw") &&
        !(*role && tf_cell_matches(role, "(^| )(meta|ignore|weight|skip|[miw])( |$)"));
  }
  return is_string;
}

static TfTableStats *
measure_data_rows(const TfReader *reader)
{
  const GPtrArray *body = reader->sample->body;
  guint first = 0;

  while (first < body->len && ((TfSampleRow *)body->pdata[first])->line < reader->data_line)
    first++;
  return tf_table_stats_new(reader->sample, first);
}

static void
read_orange(TfReader *reader)
{
  const TfCells *header = &reader->header->cells;
  g_autofree gboolean *chosen = g_new0(gboolean, tf_cells_extent(header));
  TfGrid grid = {TF_NONE, TF_NONE, tf_cells_extent(header), chosen, 0, TF_BLANKS_MISSING};
  g_autofree gboolean *is_string = classify_columns(reader, chosen, grid.width);
  g_autoptr(TfTableStats) stats = measure_data_rows(reader);
  guint unique = TF_NONE;

  for (guint c = 0; c < grid.width; c++) {
    chosen[c] &= !tf_table_stats_holds_descriptions(stats, c);
    if (is_string[c] && grid.id_column == TF_NONE)
      grid.id_column = c;
    else if (!chosen[c] && tf_heading_names_labels(tf_cells_get(header, c)))
      grid.name_column = MIN(grid.name_column, c);
    if (!chosen[c] && unique == TF_NONE && tf_table_stats_distinct_share(stats, c) > 0.9)
      unique = c;
  }
  if (reader->options.id_column)
    grid.id_column = reader->options.id_column - 1;
  else if (grid.id_column == TF_NONE)
    grid.id_column = unique;
  if (grid.id_column == TF_NONE) {
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("No column of this Orange table has the type “string”, so its lines have no "
                     "IDs. Choose the column of IDs."));
    return;
  }
  tf_reader_set_kinds(reader, tf_cells_get(header, grid.id_column), NULL);
  tf_grid_read(reader, &grid);
}

const TfFileFormat tf_orange_format = {TF_LAYOUT_ORANGE, recognize, plan, read_orange};
