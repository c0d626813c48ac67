#include "config.h"

#include "io/readers/species-filter-private.h"

#include "io/species.h"

#include <glib/gi18n.h>

/* BioGRID, IntAct and Reactome stay below both with all their species. */
#define MOST_GENES_UNASKED 1000000
#define MOST_LINES_UNASKED 10000000

#define MOST_VERDICTS 100000 /* all of UniProt's annotations name over a million taxa */
#define NAMED_SPECIES 5

struct TfSpeciesFilter {
  TfReader *reader;
  char **wanted; /* NULL keeps all */
  gboolean *was_found;
  GHashTable *verdicts; /* a line's names for a species, joined, to whether it is wanted */
  GString *key;
};

TfSpeciesFilter *
tf_species_filter_new(TfReader *reader)
{
  TfSpeciesFilter *filter = g_new0(TfSpeciesFilter, 1);
  char **wanted = reader->options.species;

  filter->reader = reader;
  if (wanted && !g_strv_contains((const char *const *)wanted, TF_ALL_SPECIES)) {
    filter->wanted = wanted;
    filter->was_found = g_new0(gboolean, g_strv_length(wanted));
  }
  filter->verdicts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  filter->key = g_string_new(NULL);
  return filter;
}

void
tf_species_filter_free(TfSpeciesFilter *filter)
{
  g_string_free(filter->key, TRUE);
  g_hash_table_unref(filter->verdicts);
  g_free(filter->was_found);
  g_free(filter);
}

static gboolean
decide(TfSpeciesFilter *filter, const char *const *given)
{
  g_autoptr(GPtrArray) clean = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  gboolean passes = !filter->wanted;

  tf_reader_passes(filter->reader, filter->reader->table->species, NULL, given[0]);
  for (; *given; given++)
    g_ptr_array_add(clean, g_strdup(tf_reader_clean(filter->reader, *given)));
  for (guint i = 0; filter->wanted && filter->wanted[i]; i++)
    if (tf_species_matches(filter->wanted[i], (const char *const *)clean->pdata))
      passes = filter->was_found[i] = TRUE;
  return passes;
}

static char *
list_first_species(const TfIds *species)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < MIN(tf_ids_count(species), NAMED_SPECIES); i++) {
    g_autofree char *title = tf_species_describe(tf_ids_get(species, i));

    g_string_append_printf(text, "%s%s", i ? ", " : "", title);
  }
  return g_string_free(g_string_append(text, tf_ids_count(species) > NAMED_SPECIES ? ", …" : ""),
                       FALSE);
}

static void
check_size(TfReader *reader)
{
  const TfTable *table = reader->table;

  if (tf_ids_count(table->species) > 1 && (tf_ids_count(table->rows) > MOST_GENES_UNASKED ||
                                           tf_lines_get_number(reader->lines) > MOST_LINES_UNASKED))
    tf_reader_fail(reader, TF_ERROR_SPECIES,
                   _("It is very large and covers many species. Choose the one to read in the "
                     "import preview or with the option “species”, by its name or its NCBI taxon "
                     "number, such as 9606 for human."));
}

gboolean
tf_species_filter_passes(TfSpeciesFilter *filter, const char *const *given)
{
  const char *key = given[0];
  gpointer verdict;

  if (given[1]) {
    g_string_truncate(filter->key, 0);
    for (const char *const *name = given; *name; name++)
      g_string_append(g_string_append_c(filter->key, '\n'), *name);
    key = filter->key->str;
  }
  if (!g_hash_table_lookup_extended(filter->verdicts, key, NULL, &verdict)) {
    verdict = decide(filter, given) ? filter : NULL;
    if (g_hash_table_size(filter->verdicts) < MOST_VERDICTS)
      g_hash_table_insert(filter->verdicts, g_strdup(key), verdict);
  }
  if (!filter->reader->options.species && !filter->reader->options.never_asks_species)
    check_size(filter->reader);
  return verdict != NULL;
}

void
tf_species_filter_finish(TfSpeciesFilter *filter)
{
  TfReader *reader = filter->reader;
  g_autoptr(GPtrArray) absent = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  for (guint i = 0; filter->wanted && filter->wanted[i]; i++)
    if (!filter->was_found[i])
      g_ptr_array_add(absent, filter->wanted[i]);
  if (absent->len == 0)
    return;

  g_autofree char *names = g_strjoinv(", ", (char **)absent->pdata);
  g_autofree char *present = list_first_species(reader->table->species);
  if (!*present)
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("Its lines name no species, so none passes your filters. Keep all species."));
  else if (absent->len == g_strv_length(filter->wanted))
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It has no line of the species “%s”. Choose one that it has: %s"), names,
                   present);
  else
    tf_reader_warn(reader, _("It has no line of the species “%s”."), names);
}
