#include "io/id-table-shares-private.h"

#include "base/ids.h"

#define LONG_WIDTH 3
#define SAMPLED_CELLS 200
#define MOST_DATABASES 50

static GArray *
get_cells(const TfIdTable *table, guint column)
{
  return tf_id_table_get_column(table, column)->cells;
}

static char *
name_share(const char *whole, const char *kind)
{
  return g_strconcat(whole, ": ", kind, NULL);
}

/* The shares of one column stand from `first` on, in the order of `kinds`. */
static void
add_to_share(TfIdTable *table, guint whole, guint first, TfIds *kinds, const char *kind,
             TfIdCell cell)
{
  guint index = first + tf_ids_add(kinds, kind);

  if (index == table->columns->len) {
    const char *name = tf_id_table_get_column(table, whole)->name;
    gboolean shows_whole =
        !table->is_long && g_str_equal(name, tf_id_table_get_column(table, whole)->title);
    TfIdTableColumn share = {name_share(name, kind),
                             shows_whole ? name_share(name, kind) : g_strdup(kind),
                             g_array_new(FALSE, FALSE, sizeof(TfIdCell)), whole};

    g_array_append_val(table->columns, share);
  }
  g_array_append_val(get_cells(table, index), cell);
}

static gboolean
holds_references(const TfIdTable *table, guint column)
{
  gboolean is_mixed = FALSE;
  guint row;

  for (guint i = 0; i < MIN(tf_id_table_count_cells(table, column), SAMPLED_CELLS); i++) {
    g_auto(GStrv) items = g_strsplit(tf_id_table_get_cell(table, column, i, &row), "|", -1);

    for (char **item = items; *item; item++) {
      gsize length = strcspn(*item, ": ");

      if ((*item)[length] != ':')
        return FALSE;
      is_mixed |= strncmp(*item, items[0], length + 1) != 0;
    }
  }
  return is_mixed;
}

static void
divide_references(TfIdTable *table, guint column)
{
  g_autoptr(TfIds) databases = tf_ids_new();
  guint first = table->columns->len;
  guint row;

  for (guint i = 0; i < tf_id_table_count_cells(table, column); i++) {
    g_auto(GStrv) items = g_strsplit(tf_id_table_get_cell(table, column, i, &row), "|", -1);

    for (char **item = items; *item; item++) {
      char *id = strchr(*item, ':');

      if (!id || !id[1])
        continue;
      *id++ = '\0';
      if (tf_ids_count(databases) == MOST_DATABASES && tf_ids_find(databases, *item) == TF_NONE)
        continue;
      add_to_share(table, column, first, databases, *item, (TfIdCell){row, table->text->len});
      g_string_append_len(table->text, id, (gssize)strlen(id) + 1);
    }
  }
}

/* The count ends just above TF_MOST_ALIAS_KINDS. */
static guint
count_values(const GArray *cells)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < cells->len && g_hash_table_size(seen) <= TF_MOST_ALIAS_KINDS; i++)
    g_hash_table_add(seen, GUINT_TO_POINTER(g_array_index(cells, TfIdCell, i).offset));
  return g_hash_table_size(seen);
}

static gboolean
repeats_above(const GArray *cells, guint index)
{
  return g_array_index(cells, TfIdCell, index).offset ==
         g_array_index(cells, TfIdCell, index - 1).offset;
}

/* Returns the column that tells the kind of each alias, or TF_NONE unless the table is long. Such a
 * column has few values, and they change among the lines of one ID. */
static guint
find_kinds(const TfIdTable *table)
{
  if (table->width != LONG_WIDTH)
    return TF_NONE;

  guint values[LONG_WIDTH] = {0, count_values(get_cells(table, 1)),
                              count_values(get_cells(table, 2))};
  guint column = values[1] < values[2] ? 1 : 2;
  const GArray *ids = get_cells(table, 0);
  const GArray *kinds = get_cells(table, column);
  guint n_ids = 1;
  guint changes = 0;

  if (ids->len == 0 || kinds->len != ids->len || 2 * values[column] > values[LONG_WIDTH - column] ||
      g_array_index(ids, TfIdCell, ids->len - 1).row != ids->len - 1 ||
      g_array_index(kinds, TfIdCell, ids->len - 1).row != ids->len - 1)
    return TF_NONE;
  for (guint i = 1; i < ids->len; i++) {
    n_ids += !repeats_above(ids, i);
    changes += repeats_above(ids, i) && !repeats_above(kinds, i);
  }
  return 2 * changes >= n_ids ? column : TF_NONE;
}

static int
compare_rows(gconstpointer a, gconstpointer b)
{
  guint32 first = ((const TfIdCell *)a)->row;
  guint32 second = ((const TfIdCell *)b)->row;

  return (first > second) - (first < second);
}

/* Every line has an ID and a kind, so a line's number is its index in those two columns. */
static void
merge_lines(TfIdTable *table, guint kind_column)
{
  guint alias_column = LONG_WIDTH - kind_column;
  GArray *lines = get_cells(table, 0);
  GArray *aliases = get_cells(table, alias_column);
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(TfIdCell));
  g_autoptr(TfIds) ids = tf_ids_new();
  g_autoptr(TfIds) kinds = tf_ids_new();
  gboolean is_sorted = TRUE;

  table->is_long = TRUE;
  for (guint i = 0; i < aliases->len; i++) {
    TfIdCell *alias = &g_array_index(aliases, TfIdCell, i);
    TfIdCell id = g_array_index(lines, TfIdCell, alias->row);
    const char *kind = tf_id_table_get_cell(table, kind_column, alias->row, &id.row);

    alias->row = id.row = tf_ids_add(ids, table->text->str + id.offset);
    if (id.row == rows->len)
      g_array_append_val(rows, id);
    is_sorted &= id.row == rows->len - 1;
    add_to_share(table, alias_column, LONG_WIDTH, kinds, kind, *alias);
  }
  g_array_set_size(get_cells(table, kind_column), 0);
  g_array_append_vals(g_array_set_size(lines, 0), rows->data, rows->len);
  for (guint c = 1; !is_sorted && c < table->columns->len; c++)
    g_array_sort(get_cells(table, c), compare_rows);
}

void
tf_id_table_add_shares(TfIdTable *table)
{
  guint kinds = find_kinds(table);

  if (kinds != TF_NONE)
    merge_lines(table, kinds);
  for (guint c = 0; !table->is_long && c < table->width; c++)
    if (holds_references(table, c))
      divide_references(table, c);
}
