#include "study/align/id-normalize-private.h"

#define DIGITS "0123456789"

/* A table of counterparts holds this marker for a key that has several, so that none is chosen. */
static const char ambiguous[] = "";

typedef struct {
  const gboolean *normalizations;
  GStringChunk *text;
  GString *key;
} Normalizer;

static gsize
measure_taxon(const char *id)
{
  gsize digits = strspn(id, DIGITS);

  return digits > 0 && id[digits] == '.' && g_ascii_isalpha(id[digits + 1]) ? digits + 1 : 0;
}

/* Returns the dot that starts the version, or NULL. A plain number such as 1.5 has no version. */
static const char *
find_version(const char *id)
{
  const char *dot = strrchr(id, '.');

  if (!dot || !dot[1] || dot[1 + strspn(dot + 1, DIGITS)] || id + strspn(id, DIGITS ".") > dot)
    return NULL;
  return dot;
}

gboolean
tf_normalization_applies_to(TfIdNormalization normalization, const TfIdColumn *column)
{
  if (normalization == TF_NORMALIZE_CASE || normalization == TF_NORMALIZE_NAMES)
    return normalization == TF_NORMALIZE_CASE || column->names;
  for (guint i = 0; i < tf_ids_count(column->ids); i++) {
    const char *id = tf_ids_get(column->ids, i);

    if (normalization == TF_NORMALIZE_TAXON ? measure_taxon(id) > 0 : find_version(id) != NULL)
      return TRUE;
  }
  return FALSE;
}

/* Returns the start of what is left of `id`, and sets its length. */
static const char *
trim(const Normalizer *normalizer, const char *id, gssize *length)
{
  const char *start = id + (normalizer->normalizations[TF_NORMALIZE_TAXON] ? measure_taxon(id) : 0);
  const char *version =
      normalizer->normalizations[TF_NORMALIZE_VERSION] ? find_version(start) : NULL;

  *length = version ? version - start : -1;
  return start;
}

static const char *
strip(const Normalizer *normalizer, const char *id)
{
  gssize length;
  const char *start = trim(normalizer, id, &length);

  return length < 0 ? start : g_string_chunk_insert_len(normalizer->text, start, length);
}

/* Returns a key that is equal for two texts if the normalizations make them equal. The key is valid
 * until the next call. */
static char *
make_key(const Normalizer *normalizer, const char *text)
{
  gssize length;
  const char *start = trim(normalizer, text, &length);

  g_string_append_len(g_string_truncate(normalizer->key, 0), start, length);
  if (!normalizer->normalizations[TF_NORMALIZE_CASE])
    return normalizer->key->str;
  if (g_str_is_ascii(normalizer->key->str))
    return g_string_ascii_down(normalizer->key)->str;

  g_autofree char *folded = g_utf8_casefold(normalizer->key->str, -1);
  return g_string_assign(normalizer->key, folded)->str;
}

static void
put(const Normalizer *normalizer, GHashTable *table, const char *key, const char *value)
{
  g_hash_table_insert(table, g_string_chunk_insert(normalizer->text, key), (gpointer)value);
}

static void
offer_counterpart(const Normalizer *normalizer, GHashTable *table, const char *key, const char *id)
{
  const char *present = g_hash_table_lookup(table, key);

  if (!present || !g_str_equal(present, id))
    put(normalizer, table, key, present ? ambiguous : id);
}

/* Only lines about `wanted` IDs are kept, as a mapping table may cover many species. */
static GHashTable *
index_mapping(const Normalizer *normalizer, const GPtrArray *from, const GPtrArray *to,
              GHashTable *wanted)
{
  GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < from->len; i++) {
    const char *key = make_key(normalizer, g_ptr_array_index(from, i));

    if (g_hash_table_contains(wanted, key))
      offer_counterpart(normalizer, table, key, strip(normalizer, g_ptr_array_index(to, i)));
  }
  return table;
}

/* The table is read from whichever of its columns holds more of the IDs. */
static void
apply_mapping(const Normalizer *normalizer, TfIdColumn *column, const char **ids)
{
  g_autoptr(GHashTable) wanted = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(column->ids);

  for (guint i = 0; i < count; i++)
    put(normalizer, wanted, make_key(normalizer, tf_ids_get(column->ids, i)), ids[i]);

  g_autoptr(GHashTable) forward =
      index_mapping(normalizer, column->mapping->keys, column->mapping->values, wanted);
  g_autoptr(GHashTable) backward =
      index_mapping(normalizer, column->mapping->values, column->mapping->keys, wanted);
  GHashTable *table = g_hash_table_size(backward) > g_hash_table_size(forward) ? backward : forward;

  for (guint i = 0; i < count; i++) {
    const char *counterpart =
        g_hash_table_lookup(table, make_key(normalizer, tf_ids_get(column->ids, i)));

    if (counterpart == ambiguous) {
      tf_match_stats_add_sample(&column->match.ambiguous_sample, column->match.ambiguous++, ids[i]);
    } else if (counterpart) {
      ids[i] = counterpart;
      column->match.mapped++;
    }
  }
}

static const char *
get_name(const TfIdColumn *column, guint index)
{
  return column->names ? g_hash_table_lookup(column->names, tf_ids_get(column->ids, index)) : NULL;
}

/* GSM1 and GSM2 are two samples, even if both are titled "control". */
static gboolean
is_same_kind(const char *id, const char *other)
{
  gsize prefix = strcspn(id, DIGITS);

  return *other && prefix == strcspn(other, DIGITS) && strncmp(id, other, prefix) == 0;
}

typedef struct {
  GHashTable *owners;       /* a name to its ID in the first column that gives it */
  GHashTable *counterparts; /* each named ID so far, to the ID that replaces it */
} NameIndex;

static void
index_column_names(const Normalizer *normalizer, TfIdColumn *column, const char **ids,
                   const NameIndex *name_index)
{
  g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) held = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(column->ids);

  for (guint i = 0; i < count; i++) {
    g_hash_table_add(held, (gpointer)ids[i]);
    if (get_name(column, i))
      offer_counterpart(normalizer, own, make_key(normalizer, get_name(column, i)), ids[i]);
  }
  for (guint i = 0; i < count; i++) {
    if (!get_name(column, i))
      continue;

    const char *key = make_key(normalizer, get_name(column, i));
    const char *owner = g_hash_table_lookup(name_index->owners, key);
    const char *counterpart = g_hash_table_lookup(name_index->counterparts, ids[i]);
    gboolean is_shared = g_hash_table_lookup(own, key) == ambiguous;

    if (!counterpart) {
      gboolean is_foreign =
          owner && !g_hash_table_contains(held, owner) && !is_same_kind(ids[i], owner);
      gboolean is_clear = !is_shared && owner != ambiguous;

      if (is_foreign && !is_clear)
        tf_match_stats_add_sample(&column->match.ambiguous_sample, column->match.ambiguous++,
                                  ids[i]);
      counterpart = is_foreign && is_clear ? owner : ids[i];
      g_hash_table_insert(name_index->counterparts, (gpointer)ids[i], (gpointer)counterpart);
    }
    if (!owner)
      put(normalizer, name_index->owners, key, is_shared ? ambiguous : counterpart);
  }
}

/* Two files may have different kinds of ID and the same names, as a GAF and an expression table
 * both have symbols. If each file gives a name to a single ID, the two IDs become one object, which
 * keeps the ID of the earlier file. */
static void
join_by_name(const Normalizer *normalizer, TfIdColumn *const *columns,
             const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) counterparts = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint c = 0; c < normalized->count; c++)
    if (columns[c]->names)
      index_column_names(normalizer, columns[c], normalized->ids[c],
                         &(NameIndex){owners, counterparts});
  for (guint c = 0; c < normalized->count; c++)
    for (guint i = 0; i < tf_ids_count(columns[c]->ids); i++) {
      const char *counterpart = g_hash_table_lookup(counterparts, normalized->ids[c][i]);

      if (counterpart)
        normalized->ids[c][i] = counterpart;
    }
}

/* An ID that has a name of its own is never taken for another object's name. */
static void
apply_names(const Normalizer *normalizer, TfIdColumn *const *columns,
            const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint c = 0; c < normalized->count; c++)
    for (guint i = 0; columns[c]->names && i < tf_ids_count(columns[c]->ids); i++) {
      const char *name = get_name(columns[c], i);
      const char *id = normalized->ids[c][i];

      if (name && !g_str_equal(name, id)) {
        offer_counterpart(normalizer, owners, make_key(normalizer, name), id);
        g_hash_table_add(named, (gpointer)id);
      }
    }
  for (guint c = 0; c < normalized->count; c++)
    for (guint i = 0; i < tf_ids_count(columns[c]->ids); i++) {
      const char **id = &normalized->ids[c][i];
      const char *owner = g_hash_table_lookup(owners, make_key(normalizer, *id));

      if (!owner || g_hash_table_contains(named, *id))
        continue;
      if (owner == ambiguous)
        tf_match_stats_add_sample(&columns[c]->match.ambiguous_sample,
                                  columns[c]->match.ambiguous++, *id);
      else
        *id = owner;
    }
}

/* IDs that one file tells apart by case alone, as the fly's b and B, stay apart. */
static void
unify_case(const Normalizer *normalizer, TfIdColumn *const *columns,
           const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) spellings = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint c = 0; c < normalized->count; c++) {
    g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTableIter iterator;
    gpointer key;
    gpointer id;

    for (guint i = 0; i < tf_ids_count(columns[c]->ids); i++)
      offer_counterpart(normalizer, own, make_key(normalizer, normalized->ids[c][i]),
                        normalized->ids[c][i]);
    g_hash_table_iter_init(&iterator, own);
    while (g_hash_table_iter_next(&iterator, &key, &id))
      if (!g_hash_table_contains(spellings, key) || (id == ambiguous && !columns[c]->is_passive))
        g_hash_table_insert(spellings, key, id);
  }
  for (guint c = 0; c < normalized->count; c++)
    for (guint i = 0; i < tf_ids_count(columns[c]->ids); i++) {
      const char *id = g_hash_table_lookup(spellings, make_key(normalizer, normalized->ids[c][i]));

      if (id != ambiguous)
        normalized->ids[c][i] = id;
    }
}

static void
apply_ontology(const TfOntology *ontology, TfIdColumn *column, const char **ids)
{
  column->match.in_ontology = 0;
  for (guint i = 0; i < tf_ids_count(column->ids); i++) {
    guint term = tf_ontology_resolve(ontology, ids[i]);

    if (term == TF_NONE)
      continue;
    column->match.in_ontology++;
    column->match.replaced += !g_str_equal(ids[i], tf_ids_get(ontology->terms, term));
    ids[i] = tf_ids_get(ontology->terms, term);
  }
}

TfNormalizedIds
tf_normalized_ids_make(TfIdColumn *const *columns, guint count, const gboolean *normalizations,
                       const TfOntology *ontology)
{
  g_autoptr(GString) key = g_string_new(NULL);
  TfNormalizedIds normalized = {g_new(const char **, count), count, g_string_chunk_new(4096)};
  Normalizer normalizer = {normalizations, normalized.text, key};

  for (guint c = 0; c < count; c++) {
    normalized.ids[c] = g_new(const char *, tf_ids_count(columns[c]->ids));
    for (guint i = 0; i < tf_ids_count(columns[c]->ids); i++)
      normalized.ids[c][i] = strip(&normalizer, tf_ids_get(columns[c]->ids, i));
    if (columns[c]->mapping)
      apply_mapping(&normalizer, columns[c], normalized.ids[c]);
  }
  if (normalizations[TF_NORMALIZE_NAMES]) {
    join_by_name(&normalizer, columns, &normalized);
    apply_names(&normalizer, columns, &normalized);
  }
  if (normalizations[TF_NORMALIZE_CASE])
    unify_case(&normalizer, columns, &normalized);
  for (guint c = 0; ontology && c < count; c++)
    apply_ontology(ontology, columns[c], normalized.ids[c]);
  return normalized;
}

void
tf_normalized_ids_clear(TfNormalizedIds *normalized)
{
  for (guint c = 0; c < normalized->count; c++)
    g_free(normalized->ids[c]);
  g_free(normalized->ids);
  g_string_chunk_free(normalized->text);
}
