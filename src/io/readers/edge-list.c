/* Reads an edge list (a list of pairs). A line links each of its IDs to each of its partners, and
 * may give the link a value. */

#include "config.h"

#include "io/parse/cell-lists.h"
#include "io/parse/clean-text.h"
#include "io/parse/other-names.h"
#include "io/readers/formats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  TfReader *reader;
  guint value_column;    /* or TF_NONE */
  GArray *id_cells;      /* of TfCell, on the current line */
  GArray *partner_cells; /* likewise */
  TfCellList ids;
  TfCellList partners;
  guint taxon_column; /* or TF_NONE, also once it has shown several species */
  char *taxon;
  gboolean has_other_names;
  gboolean is_negated;
  gboolean has_pair; /* the current line has named one */
} Pairs;

/* Splits "A (kind) B" in place. */
static void
take_link(Pairs *pairs, const TfCell *cell)
{
  char *open = strstr(cell->text, " (");
  char *close = open ? g_strrstr(open, ") ") : NULL;

  if (!close)
    return;
  *open = '\0';
  g_array_append_val(pairs->id_cells, *cell);
  g_array_append_vals(pairs->partner_cells, &(TfCell){close + strlen(") "), cell->column}, 1);
}

static void
sort_cells(Pairs *pairs)
{
  const TfCells *cells = &pairs->reader->cells;

  g_array_set_size(pairs->id_cells, 0);
  g_array_set_size(pairs->partner_cells, 0);
  pairs->is_negated = pairs->has_pair = FALSE;
  for (const TfCell *cell = cells->items; cell < cells->items + cells->count; cell++) {
    TfColumnRole role = tf_reader_get_role(pairs->reader, cell->column);

    if (role == TF_COLUMN_ID)
      g_array_append_val(pairs->id_cells, *cell);
    else if (role == TF_COLUMN_PARTNER || role == TF_COLUMN_PARTNER_LIST)
      g_array_append_val(pairs->partner_cells, *cell);
    else if (role == TF_COLUMN_LINK)
      take_link(pairs, cell);
    else if (role == TF_COLUMN_QUALIFIER)
      pairs->is_negated |= tf_cell_is_negation(cell->text);
  }
}

static guint
split_partners(Pairs *pairs, const TfCell *cell)
{
  TfReader *reader = pairs->reader;
  const char *split = reader->options.partner_split;

  if (!split && tf_reader_get_role(reader, cell->column) == TF_COLUMN_PARTNER_LIST)
    split = TF_SPLIT_PUNCTUATION;
  else if (!split && tf_cell_lists_accessions(cell->text))
    split = TF_SPLIT_PUNCTUATION " ";

  guint count = tf_reader_lacks_id(reader, cell->text)
                    ? 0
                    : tf_cell_list_split(&pairs->partners, cell->text, split);
  if (count > 1)
    tf_reader_count_warning(reader, TF_WARNING_SEVERAL_IDS, cell->text);
  return count;
}

/* The other names on a line belong to an ID only if its cell lists no others. */
static void
add_pair(Pairs *pairs, const char *id, const TfListItem *partner, double value)
{
  TfReader *reader = pairs->reader;
  guint n_rows = tf_ids_count(reader->table->rows);
  guint n_columns = tf_ids_count(reader->table->columns);
  guint added[2];

  if (tf_reader_lacks_id(reader, id) || tf_reader_lacks_id(reader, partner->id))
    return;
  pairs->has_pair = TRUE;
  if (reader->is_filtered || pairs->is_negated) {
    tf_reader_exclude_pair(reader, pairs->is_negated ? TF_EXCLUSION_NEGATED : TF_EXCLUSION_FILTERED,
                           id, partner->id, NULL);
    return;
  }
  if (!tf_reader_add_pair(reader, id, partner->id, value, added))
    return;
  if (*partner->name)
    tf_reader_name_column(reader, added[1], partner->name);
  if (pairs->has_other_names && added[0] >= n_rows && pairs->ids.items->len == 1)
    tf_other_names_add_to_row(reader, added[0]);
  if (pairs->has_other_names && added[1] >= n_columns && pairs->partners.items->len == 1)
    tf_other_names_add_to_column(reader, added[1]);
}

static void
add_line(Pairs *pairs)
{
  TfReader *reader = pairs->reader;
  guint column = pairs->value_column;
  gboolean is_used = !reader->is_filtered && !pairs->is_negated && pairs->partner_cells->len > 0;
  double value = column != TF_NONE && is_used
                     ? tf_reader_number(reader, tf_reader_cell(reader, column), column)
                     : 1;

  for (guint p = 0; p < pairs->partner_cells->len; p++) {
    guint n_partners = split_partners(pairs, &g_array_index(pairs->partner_cells, TfCell, p));

    for (guint i = 0; i < pairs->id_cells->len && n_partners > 0; i++) {
      guint n_ids = tf_cell_list_split(&pairs->ids, g_array_index(pairs->id_cells, TfCell, i).text,
                                       reader->options.id_split);

      for (guint64 k = 0; k < (guint64)n_ids * n_partners && !reader->error; k++)
        add_pair(pairs, tf_cell_list_get(&pairs->ids, k / n_partners)->id,
                 tf_cell_list_get(&pairs->partners, k % n_partners), value);
    }
  }
  if (isnan(value) && !*tf_reader_cell(reader, column) && pairs->has_pair &&
      !reader->options.measured)
    tf_reader_count_warning(reader, TF_WARNING_NO_VALUE, reader->cells.items[0].text);
  if (!reader->is_filtered && (pairs->is_negated || !pairs->has_pair))
    tf_reader_count_warning(reader, pairs->is_negated ? TF_WARNING_NEGATED : TF_WARNING_NO_ID,
                            reader->cells.items[0].text);
}

/* Downloads of all species are easily taken for those of one. */
static void
watch_species(Pairs *pairs)
{
  TfReader *reader = pairs->reader;
  const char *taxon = tf_reader_cell(reader, pairs->taxon_column);

  if (!pairs->taxon && *taxon)
    pairs->taxon = g_strdup(taxon);
  if (!*taxon || g_str_equal(taxon, pairs->taxon))
    return;

  g_autofree char *heading =
      tf_clean_excerpt(tf_cells_get(&reader->header->cells, pairs->taxon_column));
  tf_reader_note(
      reader,
      _("It covers several species, and all were kept. To study one, filter the lines by “%s”."),
      heading);
  pairs->taxon_column = TF_NONE;
}

static guint
find_taxon_column(const TfReader *reader)
{
  const TfCells *header = &reader->header->cells;

  for (const TfCell *cell = header->items; cell < header->items + header->count; cell++)
    if (tf_reader_get_role(reader, cell->column) == TF_COLUMN_ANNOTATION &&
        tf_heading_classify(cell->text).meaning == TF_HEADING_TAXON)
      return cell->column;
  return TF_NONE;
}

static void
take_headings(TfReader *reader, guint value_column)
{
  const TfCells *header = &reader->header->cells;
  TfHeadingMeaning meaning = tf_heading_classify(tf_cells_get(header, value_column)).meaning;

  tf_reader_set_kinds(reader, tf_cells_get(header, reader->options.id_column - 1),
                      tf_cells_get(header, reader->options.partner_column - 1));
  reader->table->suggests_measurements = meaning == TF_HEADING_QUANTITY ||
                                         meaning == TF_HEADING_FOLD_CHANGE ||
                                         meaning == TF_HEADING_EFFECT;
}

static void
read_edge_list(TfReader *reader)
{
  g_autoptr(GArray) id_cells = g_array_new(FALSE, FALSE, sizeof(TfCell));
  g_autoptr(GArray) partner_cells = g_array_new(FALSE, FALSE, sizeof(TfCell));
  Pairs pairs = {
      .reader = reader,
      .value_column = tf_column_roles_find(reader->roles, reader->width, TF_COLUMN_VALUE),
      .taxon_column = reader->header ? find_taxon_column(reader) : TF_NONE,
      .id_cells = id_cells,
      .partner_cells = partner_cells,
  };

  for (guint c = 0; c < reader->width; c++) {
    TfColumnRole role = reader->roles[c];

    pairs.has_other_names |= role == TF_COLUMN_NAME || role == TF_COLUMN_ALIAS ||
                             role == TF_COLUMN_PARTNER_NAME || role == TF_COLUMN_PARTNER_ALIAS;
    reader->table->suggests_network |= role == TF_COLUMN_LINK;
  }
  if (reader->header)
    take_headings(reader, pairs.value_column);
  reader->wants_filtered_lines = TRUE;
  while (tf_reader_next(reader)) {
    sort_cells(&pairs);
    add_line(&pairs);
    if (pairs.taxon_column != TF_NONE && !reader->is_filtered)
      watch_species(&pairs);
  }
  g_free(pairs.taxon);
  tf_cell_list_clear(&pairs.ids);
  tf_cell_list_clear(&pairs.partners);
}

const TfFileFormat tf_edge_list_format = {TF_LAYOUT_EDGE_LIST, NULL, NULL, read_edge_list};
