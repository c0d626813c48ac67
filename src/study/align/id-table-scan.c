#include "study/align/id-table-scan-private.h"

#include "study/align/id-forms-private.h"
#include "study/align/id-normalize-private.h"

#define PUNCTUATION TF_SPLIT_PUNCTUATION

static void
add_key(TfIdIndex *index, const char *id, TfSought role)
{
  guint key = tf_ids_add(index->keys, tf_id_make_key(id, index->normalizations, index->key));

  if (key == index->roles->len)
    g_byte_array_append(index->roles, &(guint8){0}, 1);
  index->counts[role] += !tf_id_index_has(index, key, role);
  index->roles->data[key] |= 1 << role;
}

static void
add_other_names(TfIdIndex *index, const TfIdColumn *column)
{
  GHashTableIter iterator;
  gpointer alias;

  for (guint i = 0; column->names && i < tf_ids_count(column->ids); i++) {
    const char *name = g_hash_table_lookup(column->names, tf_ids_get(column->ids, i));

    if (name)
      add_key(index, name, TF_SOUGHT_KNOWN);
  }
  if (!column->aliases)
    return;
  g_hash_table_iter_init(&iterator, column->aliases);
  while (g_hash_table_iter_next(&iterator, &alias, NULL))
    add_key(index, alias, TF_SOUGHT_KNOWN);
}

void
tf_id_index_add(TfIdIndex *index, const TfIdColumn *column, TfSought role)
{
  for (guint i = 0; i < tf_ids_count(column->ids); i++) {
    const char *id = tf_ids_get(column->ids, i);
    g_auto(GStrv) parts =
        index->normalizations[TF_NORMALIZE_JOINED] ? tf_id_split_joined(id) : NULL;

    add_key(index, id, role);
    for (char **part = parts; part && *part; part++)
      add_key(index, *part, role);
  }
  if (role == TF_SOUGHT_KNOWN && index->normalizations[TF_NORMALIZE_NAMES])
    add_other_names(index, column);
}

TfIdIndex
tf_id_index_make(const TfMappingQuery *query, gboolean is_loose)
{
  TfIdIndex index = {.keys = tf_ids_new(),
                     .roles = g_byte_array_new(),
                     .key = g_string_new(NULL),
                     .name = g_string_new(NULL)};

  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    index.normalizations[normalization] = is_loose || query->normalizations[normalization];
  index.normalizations[TF_NORMALIZE_R_NAMES] &=
      tf_normalization_applies_to(TF_NORMALIZE_R_NAMES, query->own);
  tf_id_index_add(&index, query->own, TF_SOUGHT_OWN);
  for (guint c = 0; c < query->n_others; c++) {
    const TfIdMapping *mapping = query->others[c]->mapping;

    if (!mapping)
      tf_id_index_add(&index, query->others[c], TF_SOUGHT_KNOWN);
    for (guint i = 0; mapping && i < mapping->to->len; i++)
      add_key(&index, mapping->to->pdata[i], TF_SOUGHT_KNOWN);
  }
  return index;
}

void
tf_id_index_clear(TfIdIndex *index)
{
  tf_ids_unref(index->keys);
  g_byte_array_unref(index->roles);
  g_string_free(index->key, TRUE);
  g_string_free(index->name, TRUE);
}

guint
tf_id_index_find(const TfIdIndex *index, const char *text)
{
  guint key = tf_ids_find(index->keys, tf_id_make_key(text, index->normalizations, index->key));

  if (key != TF_NONE || !index->normalizations[TF_NORMALIZE_R_NAMES] ||
      !tf_id_make_r_name(text, index->name))
    return key;
  return tf_ids_find(index->keys,
                     tf_id_make_key(index->name->str, index->normalizations, index->key));
}

/* "BRCA1 associated protein" has a plain word beside a space, and "TP53 P53" or "wg, Wnt" has
 * none. */
static gboolean
is_description(const char *cell)
{
  for (const char *word = cell; *word; word += strspn(word, PUNCTUATION " ")) {
    gsize length = strcspn(word, PUNCTUATION " ");
    gboolean follows_word =
        word > cell + 1 && word[-1] == ' ' && !strchr(PUNCTUATION "/", word[-2]);
    gboolean precedes_word = word[length] == ' ' && !strchr(PUNCTUATION "/", word[length + 1]);

    if (strspn(word, G_CSET_a_2_z) == length && (follows_word || precedes_word))
      return TRUE;
    word += length;
  }
  return FALSE;
}

/* Spaces separate the gene names of UniProt's exports, and " /// " those of Affymetrix. */
guint
tf_id_table_split_cell(const TfIdTable *table, const char *cell, TfCellList *list)
{
  const char *separators = strstr(cell, " /// ")                 ? PUNCTUATION " /"
                           : table->width > 2 && !table->is_long ? PUNCTUATION " "
                                                                 : PUNCTUATION;

  if (!strpbrk(cell, separators) || is_description(cell))
    return 0;
  return tf_cell_list_split(list, cell, separators);
}

static gboolean
add_hit(TfColumnHits *found, const TfIdIndex *index, guint8 *is_seen, guint row, const char *text)
{
  TfIdHit hit = {row, tf_id_index_find(index, text)};

  if (hit.key == TF_NONE)
    return FALSE;
  for (TfSought role = 0; role < TF_N_SOUGHT; role++)
    if (tf_id_index_has(index, hit.key, role)) {
      g_array_append_val(found->hits[role], hit);
      found->n_keys[role] += !is_seen[hit.key];
    }
  is_seen[hit.key] = TRUE;
  return TRUE;
}

TfColumnHits
tf_column_hits_find(const TfIdTable *table, guint column, const TfIdIndex *index)
{
  TfColumnHits found = {.hits = {g_array_new(FALSE, FALSE, sizeof(TfIdHit)),
                                 g_array_new(FALSE, FALSE, sizeof(TfIdHit))}};
  g_autofree guint8 *is_seen = g_new0(guint8, tf_ids_count(index->keys));
  g_auto(TfCellList) list = {0};

  for (guint i = 0; i < tf_id_table_count_cells(table, column); i++) {
    guint row;
    const char *cell = tf_id_table_get_cell(table, column, i, &row);
    guint count =
        add_hit(&found, index, is_seen, row, cell) ? 0 : tf_id_table_split_cell(table, cell, &list);

    for (guint k = 0; k < count; k++)
      found.has_lists |= add_hit(&found, index, is_seen, row, tf_cell_list_get(&list, k)->id);
  }
  return found;
}

void
tf_column_hits_clear(TfColumnHits *hits)
{
  for (TfSought role = 0; role < TF_N_SOUGHT; role++)
    g_clear_pointer(&hits->hits[role], g_array_unref);
}
