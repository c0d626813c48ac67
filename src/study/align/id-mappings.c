/* Sends the IDs of files through their mapping tables. */

#include "study/align/id-steps-private.h"

static void
add_known(const TfNormalizer *normalizer, guint c, GHashTable *known)
{
  const TfIdColumn *column = normalizer->columns[c];
  gboolean by_name = normalizer->normalizations[TF_NORMALIZE_NAMES] && column->names;

  for (guint i = 0; !column->is_passive && i < tf_ids_count(column->ids); i++) {
    const char *id = normalizer->ids[c][i];
    const char *name =
        by_name ? g_hash_table_lookup(column->names, tf_ids_get(column->ids, i)) : NULL;

    tf_normalizer_put(normalizer, known, tf_normalizer_make_bare_key(normalizer, id), id);
    if (name && !g_hash_table_contains(known, tf_normalizer_make_bare_key(normalizer, name)))
      tf_normalizer_put(normalizer, known, normalizer->key->str, name);
  }
}

static guint
count_unambiguous(GHashTable *counterparts)
{
  GHashTableIter iterator;
  gpointer id;
  guint count = 0;

  g_hash_table_iter_init(&iterator, counterparts);
  while (g_hash_table_iter_next(&iterator, NULL, &id))
    count += id != tf_ambiguous_id;
  return count;
}

/* Returns a table from the key of each ID to its counterpart. Of several, it has the one that is
 * `known`, if just one is. */
static GHashTable *
index_mapping(const TfNormalizer *normalizer, const TfIdMapping *mapping, GHashTable *known)
{
  g_autoptr(GHashTable) all = tf_counterparts_new();
  g_autoptr(GHashTable) in_study = tf_counterparts_new();
  GHashTableIter iterator;
  gpointer key;
  gpointer id;

  for (guint i = 0; i < mapping->from->len; i++) {
    const char *to = tf_normalizer_trim_id(normalizer, mapping->to->pdata[i]);
    const char *spelling = g_hash_table_lookup(known, tf_normalizer_make_bare_key(normalizer, to));
    const char *from = tf_normalizer_make_bare_key(normalizer, mapping->from->pdata[i]);

    tf_normalizer_offer(normalizer, all, from, to);
    if (spelling)
      tf_normalizer_offer(normalizer, in_study, from, to);
  }
  if (mapping->is_plain && 2 * count_unambiguous(all) >= g_hash_table_size(all))
    return g_steal_pointer(&all);
  g_hash_table_iter_init(&iterator, in_study);
  while (g_hash_table_iter_next(&iterator, &key, &id))
    g_hash_table_insert(all, key, id);
  return g_steal_pointer(&all);
}

static void
map_column(const TfNormalizer *normalizer, guint c, const char *const *untrimmed,
           GHashTable *counterparts)
{
  for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++) {
    const char *counterpart =
        g_hash_table_lookup(counterparts, tf_normalizer_make_bare_key(normalizer, untrimmed[i]));

    if (counterpart == tf_ambiguous_id) {
      tf_id_column_count_ambiguous(normalizer->columns[c], normalizer->ids[c][i]);
    } else if (counterpart) {
      normalizer->ids[c][i] = counterpart;
      normalizer->columns[c]->match.mapped++;
    }
  }
}

/* A mapping aims at the IDs of the files without one, and of those that were mapped before it. A
 * passive column has the mapping of an earlier one. */
void
tf_normalizer_apply_mappings(const TfNormalizer *normalizer, const GPtrArray *untrimmed)
{
  g_autoptr(GHashTable) known = NULL;

  for (guint c = 0; c < normalizer->count; c++) {
    const TfIdMapping *mapping = normalizer->columns[c]->mapping;

    if (!mapping || normalizer->columns[c]->is_passive)
      continue;
    if (!known) {
      known = tf_counterparts_new();
      for (guint other = 0; other < normalizer->count; other++)
        if (!normalizer->columns[other]->mapping)
          add_known(normalizer, other, known);
    }

    g_autoptr(GHashTable) counterparts = index_mapping(normalizer, mapping, known);
    for (guint user = c; user < normalizer->count; user++)
      if (normalizer->columns[user]->mapping == mapping)
        map_column(normalizer, user, untrimmed->pdata[user], counterparts);
    add_known(normalizer, c, known);
  }
}
