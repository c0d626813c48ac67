#include "study/align/id-normalize.h"

#define DIGITS "0123456789"

/* In a table of counterparts: there are several, so none is chosen. */
static const char ambiguous[] = "";

typedef struct {
  const gboolean *mends;
  GStringChunk *text;
  GString *key;
} Speller;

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
tf_mend_concerns(TfMend mend, const TfEnd *end)
{
  if (mend == TF_MEND_CASE || mend == TF_MEND_NAMES)
    return mend == TF_MEND_CASE || end->names;
  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    const char *id = tf_ids_get(end->ids, i);

    if (mend == TF_MEND_TAXON ? measure_taxon(id) > 0 : find_version(id) != NULL)
      return TRUE;
  }
  return FALSE;
}

/* Returns the start of what is left of `id`, and sets its length. */
static const char *
trim(const Speller *speller, const char *id, gssize *length)
{
  const char *start = id + (speller->mends[TF_MEND_TAXON] ? measure_taxon(id) : 0);
  const char *version = speller->mends[TF_MEND_VERSION] ? find_version(start) : NULL;

  *length = version ? version - start : -1;
  return start;
}

static const char *
strip(const Speller *speller, const char *id)
{
  gssize length;
  const char *start = trim(speller, id, &length);

  return length < 0 ? start : g_string_chunk_insert_len(speller->text, start, length);
}

/* What two texts share if the mends make them equal. Valid until the next call. */
static char *
make_key(const Speller *speller, const char *text)
{
  gssize length;
  const char *start = trim(speller, text, &length);

  g_string_append_len(g_string_truncate(speller->key, 0), start, length);
  if (!speller->mends[TF_MEND_CASE])
    return speller->key->str;
  if (g_str_is_ascii(speller->key->str))
    return g_string_ascii_down(speller->key)->str;

  g_autofree char *folded = g_utf8_casefold(speller->key->str, -1);
  return g_string_assign(speller->key, folded)->str;
}

static void
put(const Speller *speller, GHashTable *table, const char *key, const char *value)
{
  g_hash_table_insert(table, g_string_chunk_insert(speller->text, key), (gpointer)value);
}

static void
offer_counterpart(const Speller *speller, GHashTable *table, const char *key, const char *id)
{
  const char *present = g_hash_table_lookup(table, key);

  if (!present || !g_str_equal(present, id))
    put(speller, table, key, present ? ambiguous : id);
}

/* Only lines about `wanted` IDs are kept, as a mapping table may cover many species. */
static GHashTable *
index_mapping(const Speller *speller, const GPtrArray *from, const GPtrArray *to,
              GHashTable *wanted)
{
  GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < from->len; i++) {
    const char *key = make_key(speller, g_ptr_array_index(from, i));

    if (g_hash_table_contains(wanted, key))
      offer_counterpart(speller, table, key, strip(speller, g_ptr_array_index(to, i)));
  }
  return table;
}

/* The table is read from whichever of its columns holds more of the IDs. */
static void
apply_mapping(const Speller *speller, TfEnd *end, const char **ids)
{
  g_autoptr(GHashTable) wanted = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(end->ids);

  for (guint i = 0; i < count; i++)
    put(speller, wanted, make_key(speller, tf_ids_get(end->ids, i)), ids[i]);

  g_autoptr(GHashTable) forward =
      index_mapping(speller, end->mapping->keys, end->mapping->values, wanted);
  g_autoptr(GHashTable) backward =
      index_mapping(speller, end->mapping->values, end->mapping->keys, wanted);
  GHashTable *table = g_hash_table_size(backward) > g_hash_table_size(forward) ? backward : forward;

  for (guint i = 0; i < count; i++) {
    const char *counterpart =
        g_hash_table_lookup(table, make_key(speller, tf_ids_get(end->ids, i)));

    if (counterpart == ambiguous) {
      tf_match_add_sample(&end->match.ambiguous_sample, end->match.ambiguous++, ids[i]);
    } else if (counterpart) {
      ids[i] = counterpart;
      end->match.mapped++;
    }
  }
}

static const char *
get_name(const TfEnd *end, guint index)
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
find_namesakes(const Speller *speller, TfEnd *end, const char **ids, const Namesakes *namesakes)
{
  g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) held = g_hash_table_new(g_str_hash, g_str_equal);
  guint count = tf_ids_count(end->ids);

  for (guint i = 0; i < count; i++) {
    g_hash_table_add(held, (gpointer)ids[i]);
    if (get_name(end, i))
      offer_counterpart(speller, own, make_key(speller, get_name(end, i)), ids[i]);
  }
  for (guint i = 0; i < count; i++) {
    if (!get_name(end, i))
      continue;

    const char *key = make_key(speller, get_name(end, i));
    const char *owner = g_hash_table_lookup(namesakes->owners, key);
    const char *counterpart = g_hash_table_lookup(namesakes->counterparts, ids[i]);
    gboolean is_shared = g_hash_table_lookup(own, key) == ambiguous;

    if (!counterpart) {
      gboolean is_foreign =
          owner && !g_hash_table_contains(held, owner) && !is_same_kind(ids[i], owner);
      gboolean is_clear = !is_shared && owner != ambiguous;

      if (is_foreign && !is_clear)
        tf_match_add_sample(&end->match.ambiguous_sample, end->match.ambiguous++, ids[i]);
      counterpart = is_foreign && is_clear ? owner : ids[i];
      g_hash_table_insert(namesakes->counterparts, (gpointer)ids[i], (gpointer)counterpart);
    }
    if (!owner)
      put(speller, namesakes->owners, key, is_shared ? ambiguous : counterpart);
  }
}

/* Two files may have different kinds of ID and the same names, as a GAF and an expression table
 * have symbols. A name that each gives to a single ID joins the two, under the earlier file's. */
static void
join_namesakes(const Speller *speller, TfEnd *const *ends, const TfSpellings *spellings)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) counterparts = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < spellings->count; e++)
    if (ends[e]->names)
      find_namesakes(speller, ends[e], spellings->ids[e], &(Namesakes){owners, counterparts});
  for (guint e = 0; e < spellings->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char *counterpart = g_hash_table_lookup(counterparts, spellings->ids[e][i]);

      if (counterpart)
        spellings->ids[e][i] = counterpart;
    }
}

/* An ID that has a name of its own is never taken for another object's name. */
static void
apply_names(const Speller *speller, TfEnd *const *ends, const TfSpellings *spellings)
{
  g_autoptr(GHashTable) owners = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < spellings->count; e++)
    for (guint i = 0; ends[e]->names && i < tf_ids_count(ends[e]->ids); i++) {
      const char *name = get_name(ends[e], i);
      const char *id = spellings->ids[e][i];

      if (name && !g_str_equal(name, id)) {
        offer_counterpart(speller, owners, make_key(speller, name), id);
        g_hash_table_add(named, (gpointer)id);
      }
    }
  for (guint e = 0; e < spellings->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char **id = &spellings->ids[e][i];
      const char *owner = g_hash_table_lookup(owners, make_key(speller, *id));

      if (!owner || g_hash_table_contains(named, *id))
        continue;
      if (owner == ambiguous)
        tf_match_add_sample(&ends[e]->match.ambiguous_sample, ends[e]->match.ambiguous++, *id);
      else
        *id = owner;
    }
}

/* IDs that one file tells apart by case alone, as the fly's b and B, stay apart. */
static void
unify_case(const Speller *speller, TfEnd *const *ends, const TfSpellings *spellings)
{
  g_autoptr(GHashTable) usual = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint e = 0; e < spellings->count; e++) {
    g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTableIter iterator;
    gpointer key;
    gpointer id;

    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++)
      offer_counterpart(speller, own, make_key(speller, spellings->ids[e][i]),
                        spellings->ids[e][i]);
    g_hash_table_iter_init(&iterator, own);
    while (g_hash_table_iter_next(&iterator, &key, &id))
      if (!g_hash_table_contains(usual, key) || (id == ambiguous && !ends[e]->is_passive))
        g_hash_table_insert(usual, key, id);
  }
  for (guint e = 0; e < spellings->count; e++)
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++) {
      const char *id = g_hash_table_lookup(usual, make_key(speller, spellings->ids[e][i]));

      if (id != ambiguous)
        spellings->ids[e][i] = id;
    }
}

static void
apply_ontology(const TfOntology *ontology, TfEnd *end, const char **ids)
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

TfSpellings
tf_spellings_make(TfEnd *const *ends, guint count, const gboolean *mends,
                  const TfOntology *ontology)
{
  g_autoptr(GString) key = g_string_new(NULL);
  TfSpellings spellings = {g_new(const char **, count), count, g_string_chunk_new(4096)};
  Speller speller = {mends, spellings.text, key};

  for (guint e = 0; e < count; e++) {
    spellings.ids[e] = g_new(const char *, tf_ids_count(ends[e]->ids));
    for (guint i = 0; i < tf_ids_count(ends[e]->ids); i++)
      spellings.ids[e][i] = strip(&speller, tf_ids_get(ends[e]->ids, i));
    if (ends[e]->mapping)
      apply_mapping(&speller, ends[e], spellings.ids[e]);
  }
  if (mends[TF_MEND_NAMES]) {
    join_namesakes(&speller, ends, &spellings);
    apply_names(&speller, ends, &spellings);
  }
  if (mends[TF_MEND_CASE])
    unify_case(&speller, ends, &spellings);
  for (guint e = 0; ontology && e < count; e++)
    apply_ontology(ontology, ends[e], spellings.ids[e]);
  return spellings;
}

void
tf_spellings_clear(TfSpellings *spellings)
{
  for (guint e = 0; e < spellings->count; e++)
    g_free(spellings->ids[e]);
  g_free(spellings->ids);
  g_string_chunk_free(spellings->text);
}
