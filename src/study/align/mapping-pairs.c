/* Takes the pairs of two columns of an ID table. Few of the millions of aliases in STRING's table
 * can matter, and matching runs several times, so only those are kept. */

#include "study/align/id-forms-private.h"
#include "study/align/id-table-scan-private.h"

typedef struct {
  const TfIdTable *table;
  const TfMappingChoice *choice;
  TfIdIndex index;
  TfIdMapping *mapping;
  GHashTable *present; /* the cells of `to`, if `from` holds synonyms */

  guint row;
  guint next_cell;         /* of `to` */
  GPtrArray *counterparts; /* of `row` */
  const char *unknown;     /* the first of those that no other source has, or NULL */
  GString *unknown_key;
  gboolean has_second[2]; /* another such counterpart: with another key, and with the same */
} Extraction;

/* Counterparts that no other source has matter only in whether there is just one. */
static gboolean
can_matter(Extraction *extraction, const char *id)
{
  const TfIdIndex *index = &extraction->index;

  if (tf_id_index_has(index, tf_id_index_find(index, id), TF_SOUGHT_KNOWN))
    return TRUE;
  if (!extraction->unknown) {
    extraction->unknown = g_string_chunk_insert(extraction->mapping->text, id);
    tf_id_make_key(id, index->normalizations, extraction->unknown_key);
    return TRUE;
  }

  gboolean *has_second = &extraction->has_second[g_str_equal(
      tf_id_make_key(id, index->normalizations, index->key), extraction->unknown_key->str)];
  if (*has_second || g_str_equal(id, extraction->unknown))
    return FALSE;
  return *has_second = TRUE;
}

static void
add_counterparts(Extraction *extraction, const char *cell)
{
  GStringChunk *text = extraction->mapping->text;
  g_auto(TfCellList) list = {0};
  guint count =
      extraction->choice->has_lists && tf_id_index_find(&extraction->index, cell) == TF_NONE
          ? tf_id_table_split_cell(extraction->table, cell, &list)
          : 0;

  if (count == 0 && can_matter(extraction, cell))
    g_ptr_array_add(extraction->counterparts, (gpointer)cell);
  for (guint k = 0; k < count; k++) {
    const char *id = tf_cell_list_get(&list, k)->id;

    if (can_matter(extraction, id))
      g_ptr_array_add(extraction->counterparts, g_string_chunk_insert(text, id));
  }
}

/* The rows are visited in their order. */
static void
visit_row(Extraction *extraction, guint row)
{
  guint to = extraction->choice->to;

  if (row == extraction->row)
    return;
  extraction->row = row;
  extraction->unknown = NULL;
  extraction->has_second[FALSE] = extraction->has_second[TRUE] = FALSE;
  g_ptr_array_set_size(extraction->counterparts, 0);
  for (; extraction->next_cell < tf_id_table_count_cells(extraction->table, to);
       extraction->next_cell++) {
    guint at;
    const char *cell = tf_id_table_get_cell(extraction->table, to, extraction->next_cell, &at);

    if (at > row)
      break;
    if (at == row)
      add_counterparts(extraction, cell);
  }
}

/* Returns whether `id` is one of the file's. */
static gboolean
add_pairs(Extraction *extraction, guint row, const char *id)
{
  TfIdMapping *mapping = extraction->mapping;

  if (!tf_id_index_has(&extraction->index, tf_id_index_find(&extraction->index, id), TF_SOUGHT_OWN))
    return FALSE;
  if (g_hash_table_contains(extraction->present, id))
    return TRUE;
  visit_row(extraction, row);

  char *kept = g_string_chunk_insert(mapping->text, id);
  for (guint i = 0; i < extraction->counterparts->len; i++) {
    g_ptr_array_add(mapping->from, kept);
    g_ptr_array_add(mapping->to, extraction->counterparts->pdata[i]);
  }
  return TRUE;
}

TfIdMapping *
tf_id_mapping_new(const TfMappingQuery *query, const TfMappingChoice *choice,
                  const TfIdColumn *extras, guint n_extras)
{
  const TfIdTable *table = query->table;
  gboolean has_synonyms = tf_mapping_column_has_synonyms(table, choice->from);
  g_autoptr(GHashTable) present = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) counterparts = g_ptr_array_new();
  g_autoptr(GString) unknown_key = g_string_new(NULL);
  g_auto(TfCellList) list = {0};
  TfIdMapping *mapping = g_new(TfIdMapping, 1);
  Extraction extraction = {
      table,   choice,  tf_id_index_make(query, TRUE), mapping,
      present, TF_NONE, .counterparts = counterparts,  .unknown_key = unknown_key};
  guint row;

  *mapping = (TfIdMapping){g_ptr_array_new(), g_ptr_array_new(), .text = g_string_chunk_new(4096)};
  for (guint e = 0; e < n_extras; e++)
    tf_id_index_add(&extraction.index, &extras[e], TF_SOUGHT_OWN);
  for (guint i = 0; has_synonyms && i < tf_id_table_count_cells(table, choice->to); i++)
    g_hash_table_add(present, (gpointer)tf_id_table_get_cell(table, choice->to, i, &row));
  for (guint i = 0; i < tf_id_table_count_cells(table, choice->from); i++) {
    const char *cell = tf_id_table_get_cell(table, choice->from, i, &row);
    guint count =
        add_pairs(&extraction, row, cell) ? 0 : tf_id_table_split_cell(table, cell, &list);

    for (guint k = 0; k < count; k++)
      add_pairs(&extraction, row, tf_cell_list_get(&list, k)->id);
  }
  tf_id_index_clear(&extraction.index);
  return mapping;
}

void
tf_id_mapping_free(TfIdMapping *mapping)
{
  g_ptr_array_unref(mapping->from);
  g_ptr_array_unref(mapping->to);
  g_string_chunk_free(mapping->text);
  g_free(mapping);
}
