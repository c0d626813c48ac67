#include "study/align/id-normalize-private.h"

#define DIGITS "0123456789"

/* In a table of counterparts: there are several, so none is chosen. */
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

/* Where the version starts, or NULL. A plain number such as 1.5 has none. */
static const char *
find_version(const char *id)
{
  const char *dot = strrchr(id, '.');

  if (!dot || !dot[1] || dot[1 + strspn(dot + 1, DIGITS)] || id + strspn(id, DIGITS ".") > dot)
    return NULL;
  return dot;
}

gboolean
tf_normalization_applies_to(TfIdNormalization normalization, const TfIdColumn *end)
{
  if (normalization == TF_NORMALIZE_CASE || normalization == TF_NORMALIZE_NAMES)
    return normalization == TF_NORMALIZE_CASE || end->names;
  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    const char *id = tf_ids_get(end->ids, i);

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

/* What two texts share if the mends make them equal. Valid until the next call. */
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
apply_mapping(const Normalizer *normalizer, TfIdColumn *end, const char **ids)
{
  g_autoptr(GHashTable) wanted = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(end->ids);

  for (guint i = 0; i < count; i++)
    put(normalizer, wanted, make_key(normalizer, tf_ids_get(end->ids, i)), ids[i]);

  g_autoptr(GHashTable) forward =
      index_mapping(normalizer, end->mapping->keys, end->mapping->values, wanted);
  g_autoptr(GHashTable) backward =
      index_mapping(normalizer, end->mapping->values, end->mapping->keys, wanted);
  GHashTable *table = g_hash_table_size(backward) > g_hash_table_size(forward) ? backward : forward;

  for (guint i = 0; i < count; i++) {
    const char *counterpart =
        g_hash_table_lookup(table, make_key(normalizer, tf_ids_get(end->ids, i)));

    if (counterpart == ambiguous) {
      tf_match_stats_add_sample(&end->match.ambiguous_sample, end->match.ambiguous++, ids[i]);
    } else if (counterpart) {
      ids[i] = counterpart;
      end->match.mapped++;
    }
  }
}

static const char *
get_name(const TfIdColumn *end, guint index)
{
  return end->names ? g_hash_table_lookup(end->names, tf_ids_get(end->ids, index)) : NULL;
}

/* GSM1 and GSM2 are two samples, even if both are titled "control". */
static gboolean
is_same_kind(const char *id, const char *other)
{
  gsize prefix = strcspn(id, DIGITS);

  return *other && prefix == strcspn(other, DIGITS) && strncmp(id, other, prefix) == 0;
}

typedef struct {
  GHashTable *owners;       /* name to its ID in the first end that gives it */
  GHashTable *counterparts; /* every ID with a name so far, to the one that stands for it */
} Namesakes;

static void
find_namesakes(const Normalizer *normalizer, TfIdColumn *end, const char **ids,
               const Namesakes *namesakes)
{
  g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) held = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(end->ids);

  for (guint i = 0; i < count; i++) {
    g_hash_table_add(held, (gpointer)ids[i]);
    if (get_name(end, i))
      offer_counterpart(normalizer, own, make_key(normalizer, get_name(end, i)), ids[i]);
  }
  for (guint i = 0; i < count; i++) {
    if (!get_name(end, i))
      continue;

    const char *key = make_key(normalizer, get_name(end, i));
    const char *owner = g_hash_table_lookup(namesakes->owners, key);
    const char *counterpart = g_hash_table_lookup(namesakes->counterparts, ids[i]);
    gboolean is_shared = g_hash_table_lookup(own, key) == ambiguous;

    if (!counterpart) {
      gboolean is_foreign =
          owner && !g_hash_table_contains(held, owner) && !is_same_kind(ids[i], owner);
      gboolean is_clear = !is_shared && owner != ambiguous;

      if (is_foreign && !is_clear)
        tf_match_stats_add_sample(&end->match.ambiguous_sample, end->match.ambiguous++, ids[i]);
      counterpart = is_foreign && is_clear ? owner : ids[i];
      g_hash_table_insert(namesakes->counterparts, (gpointer)ids[i], (gpointer)counterpart);
    }
    if (!owner)
      put(normalizer, namesakes->owners, key, is_shared ? ambiguous : counterpart);
  }
}

/* Two files may have different kinds of ID and the same names, as a GAF and an expression table
 * have symbols. A name that each gives to a single ID joins the two, under the earlier file's. */
static void
join_namesakes(const Normalizer *normalizer, TfIdColumn *const *ends,
               const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) counterparts = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < normalized->count; e++)
    if (ends[e]->names)
      find_namesakes(normalizer, ends[e], normalized->ids[e], &(Namesakes){owners, counterparts});
  for (guint e = 0; e < normalized->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char *counterpart = g_hash_table_lookup(counterparts, normalized->ids[e][i]);

      if (counterpart)
        normalized->ids[e][i] = counterpart;
    }
}

/* An ID that has a name of its own is never taken for another object's name. */
static void
apply_names(const Normalizer *normalizer, TfIdColumn *const *ends,
            const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < normalized->count; e++)
    for (guint i = 0; ends[e]->names && i < tf_ids_count(ends[e]->ids); i++) {
      const char *name = get_name(ends[e], i);
      const char *id = normalized->ids[e][i];

      if (name && !g_str_equal(name, id)) {
        offer_counterpart(normalizer, owners, make_key(normalizer, name), id);
        g_hash_table_add(named, (gpointer)id);
      }
    }
  for (guint e = 0; e < normalized->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char **id = &normalized->ids[e][i];
      const char *owner = g_hash_table_lookup(owners, make_key(normalizer, *id));

      if (!owner || g_hash_table_contains(named, *id))
        continue;
      if (owner == ambiguous)
        tf_match_stats_add_sample(&ends[e]->match.ambiguous_sample, ends[e]->match.ambiguous++,
                                  *id);
      else
        *id = owner;
    }
}

/* IDs that one file tells apart by case alone, as the fly's b and B, stay apart. */
static void
unify_case(const Normalizer *normalizer, TfIdColumn *const *ends, const TfNormalizedIds *normalized)
{
  g_autoptr(GHashTable) usual = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < normalized->count; e++) {
    g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTableIter iterator;
    gpointer key;
    gpointer id;

    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++)
      offer_counterpart(normalizer, own, make_key(normalizer, normalized->ids[e][i]),
                        normalized->ids[e][i]);
    g_hash_table_iter_init(&iterator, own);
    while (g_hash_table_iter_next(&iterator, &key, &id))
      if (!g_hash_table_contains(usual, key) || (id == ambiguous && !ends[e]->is_passive))
        g_hash_table_insert(usual, key, id);
  }
  for (guint e = 0; e < normalized->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char *id = g_hash_table_lookup(usual, make_key(normalizer, normalized->ids[e][i]));

      if (id != ambiguous)
        normalized->ids[e][i] = id;
    }
}

static void
apply_ontology(const TfOntology *ontology, TfIdColumn *end, const char **ids)
{
  end->match.in_ontology = 0;
  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    guint term = tf_ontology_resolve(ontology, ids[i]);

    if (term == TF_NONE)
      continue;
    end->match.in_ontology++;
    end->match.replaced += !g_str_equal(ids[i], tf_ids_get(ontology->terms, term));
    ids[i] = tf_ids_get(ontology->terms, term);
  }
}

TfNormalizedIds
tf_normalized_ids_make(TfIdColumn *const *ends, guint count, const gboolean *normalizations,
                       const TfOntology *ontology)
{
  g_autoptr(GString) key = g_string_new(NULL);
  TfNormalizedIds normalized = {g_new(const char **, count), count, g_string_chunk_new(4096)};
  Normalizer normalizer = {normalizations, normalized.text, key};

  for (guint e = 0; e < count; e++) {
    normalized.ids[e] = g_new(const char *, tf_ids_count(ends[e]->ids));
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++)
      normalized.ids[e][i] = strip(&normalizer, tf_ids_get(ends[e]->ids, i));
    if (ends[e]->mapping)
      apply_mapping(&normalizer, ends[e], normalized.ids[e]);
  }
  if (normalizations[TF_NORMALIZE_NAMES]) {
    join_namesakes(&normalizer, ends, &normalized);
    apply_names(&normalizer, ends, &normalized);
  }
  if (normalizations[TF_NORMALIZE_CASE])
    unify_case(&normalizer, ends, &normalized);
  for (guint e = 0; ontology && e < count; e++)
    apply_ontology(ontology, ends[e], normalized.ids[e]);
  return normalized;
}

void
tf_normalized_ids_clear(TfNormalizedIds *normalized)
{
  for (guint e = 0; e < normalized->count; e++)
    g_free(normalized->ids[e]);
  g_free(normalized->ids);
  g_string_chunk_free(normalized->text);
}
