/* Joins the spellings that different files have for one ID. These steps look at the other files,
 * and never merge two IDs of one file. */

#include "io/vocabulary/vocabulary.h"
#include "study/align/id-forms-private.h"
#include "study/align/id-steps-private.h"

#define MOST_PARTS 8 /* of a joined ID, as in GENCODE's transcripts */

/* Returns the IDs of `column` that its file writes with a prefix, each to that spelling. */
static GHashTable *
find_written_prefixes(const TfIdColumn *column)
{
  GHashTable *written = tf_counterparts_new();
  GHashTableIter iterator;
  gpointer alias;
  gpointer id;

  g_hash_table_iter_init(&iterator, column->aliases);
  while (g_hash_table_iter_next(&iterator, &alias, &id))
    if (g_str_equal(tf_id_skip_prefix(alias), id))
      g_hash_table_insert(written, id, alias);
  return written;
}

/* Returns 1 for the written spelling of an ID, -1 for the ID itself, and otherwise 0. */
static int
vote_for_prefix(GHashTable *written, const char *text)
{
  if (g_hash_table_contains(written, text))
    return -1;
  return g_strcmp0(g_hash_table_lookup(written, tf_id_skip_prefix(text)), text) == 0;
}

/* The reader of GPAD drops the prefix of UniProtKB:P04637, and keeps the whole as an alias. The
 * prefix comes back if the other files have it too. */
void
tf_normalizer_restore_prefixes(const TfNormalizer *normalizer)
{
  for (guint c = 0; c < normalizer->count; c++) {
    const TfIdColumn *column = normalizer->columns[c];
    g_autoptr(GHashTable) written = column->aliases ? find_written_prefixes(column) : NULL;
    gint64 votes = 0;

    if (!written || g_hash_table_size(written) == 0)
      continue;
    for (guint i = 0; column->mapping && i < column->mapping->from->len; i++)
      votes += vote_for_prefix(written, column->mapping->from->pdata[i]);
    for (guint other = 0; !column->mapping && other < normalizer->count; other++)
      for (guint i = 0; other != c && i < tf_normalizer_count_ids(normalizer, other); i++)
        votes += vote_for_prefix(written, normalizer->ids[other][i]);
    for (guint i = 0; votes > 0 && i < tf_ids_count(column->ids); i++) {
      const char *spelling = g_hash_table_lookup(written, normalizer->ids[c][i]);

      normalizer->ids[c][i] = spelling ? spelling : normalizer->ids[c][i];
    }
  }
}

static void
offer_original(const TfNormalizer *normalizer, GHashTable *originals, const char *id)
{
  if (tf_id_make_r_name(id, normalizer->key))
    tf_normalizer_offer(normalizer, originals, normalizer->key->str, id);
}

void
tf_normalizer_restore_r_names(const TfNormalizer *normalizer)
{
  g_autoptr(GHashTable) originals = tf_counterparts_new();
  g_autoptr(GHashTable) replacements = tf_counterparts_new();

  for (guint c = 0; c < normalizer->count; c++) {
    const TfIdMapping *mapping = normalizer->columns[c]->mapping;

    for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++)
      offer_original(normalizer, originals, normalizer->ids[c][i]);
    for (guint i = 0; mapping && i < mapping->from->len; i++)
      offer_original(normalizer, originals, mapping->from->pdata[i]);
  }
  for (guint c = 0; c < normalizer->count; c++) {
    gboolean is_from_r = tf_normalization_applies_to(TF_NORMALIZE_R_NAMES, normalizer->columns[c]);

    for (guint i = 0; is_from_r && i < tf_normalizer_count_ids(normalizer, c); i++) {
      gpointer original = g_hash_table_lookup(originals, normalizer->ids[c][i]);

      if (original)
        g_hash_table_insert(replacements, (gpointer)normalizer->ids[c][i], original);
    }
  }
  tf_normalizer_replace(normalizer, replacements);
}

static void
count_key(const TfNormalizer *normalizer, GHashTable *counts, const char *text)
{
  const char *key = tf_normalizer_make_bare_key(normalizer, text);

  tf_normalizer_put(normalizer, counts, key,
                    GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(counts, key)) + 1));
}

/* Returns how often each key stands among the IDs, and the parts of IDs, that the column `own` is
 * to match. */
static GHashTable *
count_keys_of_others(const TfNormalizer *normalizer, guint own)
{
  const TfIdMapping *mapping = normalizer->columns[own]->mapping;
  GHashTable *counts = tf_counterparts_new();

  for (guint i = 0; mapping && i < mapping->from->len; i++)
    count_key(normalizer, counts, mapping->from->pdata[i]);
  for (guint c = 0; !mapping && c < normalizer->count; c++) {
    const TfIdColumn *column = normalizer->columns[c];

    for (guint i = 0; column->mapping && i < column->mapping->to->len; i++)
      count_key(normalizer, counts, column->mapping->to->pdata[i]);
    for (guint i = 0; c != own && !column->is_passive && i < tf_ids_count(column->ids); i++) {
      g_auto(GStrv) parts = tf_id_split_joined(normalizer->ids[c][i]);

      if (!parts)
        count_key(normalizer, counts, normalizer->ids[c][i]);
      for (char **part = parts; part && *part; part++)
        count_key(normalizer, counts, *part);
    }
  }
  return counts;
}

/* `parts` is NULL for an ID that is not joined, which then stands for itself. */
static const char *
get_part(GStrv parts, guint position, const char *id)
{
  return parts && position < g_strv_length(parts) && *parts[position] ? parts[position] : id;
}

/* Returns a table from the key of each part at `position` to its ID, which is ambiguous if several
 * have it. */
static GHashTable *
index_parts(const TfNormalizer *normalizer, guint column, const GPtrArray *parts, guint position)
{
  GHashTable *owners = tf_counterparts_new();

  for (guint i = 0; i < parts->len; i++) {
    const char *id = normalizer->ids[column][i];

    tf_normalizer_offer(
        normalizer, owners,
        tf_normalizer_make_bare_key(normalizer, get_part(parts->pdata[i], position, id)), id);
  }
  return owners;
}

static guint64
rate_parts(GHashTable *owners, GHashTable *counts)
{
  GHashTableIter iterator;
  gpointer key;
  gpointer owner;
  guint64 rating = 0;

  g_hash_table_iter_init(&iterator, owners);
  while (g_hash_table_iter_next(&iterator, &key, &owner))
    if (owner != tf_ambiguous_id && strpbrk(owner, "|("))
      rating += GPOINTER_TO_UINT(g_hash_table_lookup(counts, key));
  return rating;
}

/* All IDs of a file take the same part, so that no number matches by chance. */
static void
split_column(const TfNormalizer *normalizer, guint column)
{
  g_autoptr(GHashTable) counts = count_keys_of_others(normalizer, column);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  g_autoptr(GHashTable) best = NULL;
  const char **ids = normalizer->ids[column];
  guint64 best_rating = 0;
  guint chosen = 0;
  guint width = 0;

  for (guint i = 0; i < tf_normalizer_count_ids(normalizer, column); i++) {
    g_ptr_array_add(parts, tf_id_split_joined(ids[i]));
    width = MAX(width, parts->pdata[i] ? g_strv_length(parts->pdata[i]) : 0);
  }
  for (guint position = 0; position < MIN(width, MOST_PARTS); position++) {
    g_autoptr(GHashTable) owners = index_parts(normalizer, column, parts, position);
    guint64 rating = rate_parts(owners, counts);

    if (rating > best_rating) {
      g_clear_pointer(&best, g_hash_table_unref);
      best = g_steal_pointer(&owners);
      best_rating = rating;
      chosen = position;
    }
  }
  for (guint i = 0; best && i < parts->len; i++) {
    const char *part = get_part(parts->pdata[i], chosen, ids[i]);
    const char *key = tf_normalizer_make_bare_key(normalizer, part);

    if (part == ids[i])
      continue;
    if (g_hash_table_lookup(best, key) != tf_ambiguous_id)
      ids[i] = g_string_chunk_insert(normalizer->text, part);
    else if (g_hash_table_contains(counts, key))
      tf_id_column_count_ambiguous(normalizer->columns[column], ids[i]);
  }
}

void
tf_normalizer_split_joined(const TfNormalizer *normalizer)
{
  for (guint c = 0; c < normalizer->count; c++)
    if (tf_normalization_applies_to(TF_NORMALIZE_JOINED, normalizer->columns[c]))
      split_column(normalizer, c);
}

/* HGNC:5 and GeneID:5 are two genes. But an accession of a known kind says itself where it is from,
 * so uniprot:P04637 and UniProtKB:P04637 are one protein. */
static gboolean
are_same_database(const char *id, const char *other)
{
  return g_ascii_strncasecmp(id, other, strcspn(id, ":") + 1) == 0 ||
         tf_id_kind_find(tf_id_skip_prefix(id));
}

static gboolean
has_prefix(const char *id)
{
  return tf_id_skip_prefix(id) != id;
}

/* Fills two tables by the key of each accession: its first spelling, and its first spelling with a
 * prefix, which is ambiguous if several databases have the accession. */
static void
index_accessions(const TfNormalizer *normalizer, GHashTable *spellings, GHashTable *prefixed)
{
  for (guint c = 0; c < normalizer->count; c++)
    for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++) {
      const char *id = normalizer->ids[c][i];
      const char *key = tf_normalizer_make_bare_key(normalizer, id);
      const char *other = g_hash_table_lookup(prefixed, key);

      if (!g_hash_table_contains(spellings, key))
        tf_normalizer_put(normalizer, spellings, key, id);
      if (!has_prefix(id) || other == tf_ambiguous_id)
        continue;
      if (!other)
        tf_normalizer_put(normalizer, prefixed, key, id);
      else if (!normalizer->columns[c]->is_passive && !are_same_database(id, other))
        tf_normalizer_put(normalizer, prefixed, key, tf_ambiguous_id);
    }
}

static void
count_bare_number(TfMatchStats *match, const char *id, const char *spelling)
{
  const char *bare = has_prefix(id) ? spelling : id;

  if (bare[strspn(bare, "0123456789")] == '\0' && match->bare_numbers++ == 0)
    match->bare_number_sample = g_strdup(has_prefix(id) ? id : spelling);
}

void
tf_normalizer_unify_prefixes(const TfNormalizer *normalizer)
{
  g_autoptr(GHashTable) spellings = tf_counterparts_new();
  g_autoptr(GHashTable) prefixed = tf_counterparts_new();
  g_autoptr(GHashTable) replacements = tf_counterparts_new();

  index_accessions(normalizer, spellings, prefixed);
  for (guint c = 0; c < normalizer->count; c++)
    for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++) {
      const char *id = normalizer->ids[c][i];
      const char *key = tf_normalizer_make_bare_key(normalizer, id);
      const char *other = g_hash_table_lookup(prefixed, key);
      const char *spelling = g_hash_table_lookup(spellings, key);

      if (other == tf_ambiguous_id) {
        if (!has_prefix(id))
          g_hash_table_insert(replacements, (gpointer)id, (gpointer)tf_ambiguous_id);
      } else if (other && !g_str_equal(id, spelling) &&
                 (!has_prefix(id) || are_same_database(id, other))) {
        g_hash_table_insert(replacements, (gpointer)id, (gpointer)spelling);
        count_bare_number(&normalizer->columns[c]->match, id, spelling);
      }
    }
  tf_normalizer_replace(normalizer, replacements);
}

/* IDs that one file tells apart by case alone, as the fly's b and B, stay apart. */
void
tf_normalizer_unify_case(const TfNormalizer *normalizer)
{
  g_autoptr(GHashTable) spellings = tf_counterparts_new();

  for (guint c = 0; c < normalizer->count; c++) {
    g_autoptr(GHashTable) own = tf_counterparts_new();
    GHashTableIter iterator;
    gpointer key;
    gpointer id;

    for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++)
      tf_normalizer_offer(normalizer, own,
                          tf_normalizer_make_key(normalizer, normalizer->ids[c][i]),
                          normalizer->ids[c][i]);
    g_hash_table_iter_init(&iterator, own);
    while (g_hash_table_iter_next(&iterator, &key, &id))
      if (!g_hash_table_contains(spellings, key) ||
          (id == tf_ambiguous_id && !normalizer->columns[c]->is_passive))
        g_hash_table_insert(spellings, key, id);
  }
  for (guint c = 0; c < normalizer->count; c++)
    for (guint i = 0; i < tf_normalizer_count_ids(normalizer, c); i++) {
      const char *id =
          g_hash_table_lookup(spellings, tf_normalizer_make_key(normalizer, normalizer->ids[c][i]));

      if (id != tf_ambiguous_id)
        normalizer->ids[c][i] = id;
    }
}
