#include "config.h"

#include "io/readers/gpad-private.h"

#include "base/text.h"
#include "io/parse/clean-text.h"
#include "io/readers/annotation-private.h"
#include "io/readers/evidence-codes-private.h"
#include "io/readers/species-filter-private.h"

#include <glib/gi18n.h>

#define CODE_PROPERTY "go_evidence="
#define LONGEST_CODE 3

/* Version 1 starts with database, ID and qualifier; version 2 with ID, negation and relation. */
enum {
  RELATION = 2,
  TERM,
  REFERENCE,
  EVIDENCE,
  DATE = 8,
  PROPERTIES = 11,
};

/* GPAD has no column for the branch of GO, but each relation belongs to one. Version 1 gives the
 * relation's name, and version 2 its ID. */
static const struct {
  const char *aspect;
  const char *relations[10];
} branches[] = {
    {"P",
     {"involved_in", "acts_upstream_of", "RO:0002331", "RO:0002263", "RO:0002264", "RO:0004032",
      "RO:0004033", "RO:0004034", "RO:0004035"}},
    {"F", {"enables", "contributes_to", "RO:0002327", "RO:0002326"}},
    {"C",
     {"part_of", "located_in", "is_active_in", "colocalizes_with", "BFO:0000050", "RO:0001025",
      "RO:0002432", "RO:0002325"}},
};

static const char *
find_aspect(const char *relation)
{
  for (gsize i = 0; i < G_N_ELEMENTS(branches); i++)
    for (const char *const *own = branches[i].relations; *own; own++)
      if (strstr(relation, *own))
        return branches[i].aspect;
  return "";
}

/* Exports such as QuickGO's may have a term and its evidence in the same places, but not the
 * relation before them. */
gboolean
tf_gpad_is_line(const TfCells *cells)
{
  const char *relation = tf_cells_get(cells, RELATION);

  return tf_is_term_id(tf_cells_get(cells, TERM)) &&
         g_str_has_prefix(tf_cells_get(cells, EVIDENCE), "ECO:") &&
         (!*relation || *find_aspect(relation) || g_str_has_prefix(relation, "RO:") ||
          g_str_has_prefix(relation, "NOT"));
}

/* Version 2 joins the two columns that GAF and version 1 have for the database and the ID. The IDs
 * of MGI and HGNC have a prefix of their own, which some files do not repeat. */
static const char *
remove_database(const char *id)
{
  const char *local = strchr(id, ':') + 1;
  gboolean has_own_prefix = g_str_has_prefix(id, "MGI:") || g_str_has_prefix(id, "HGNC:");

  return has_own_prefix && !strchr(local, ':') ? id : local;
}

/* A line may name its code among its properties, which then need not be looked up. */
static const char *
find_code(const TfReader *reader, char stated[LONGEST_CODE + 1])
{
  const char *property = strstr(tf_reader_cell(reader, PROPERTIES), CODE_PROPERTY);
  const char *code = property ? property + strlen(CODE_PROPERTY) : "";
  gsize length = strcspn(code, "|");

  if (length == 0 || length > LONGEST_CODE)
    return tf_evidence_code_from_eco(tf_reader_cell(reader, EVIDENCE));
  g_strlcpy(stated, code, length + 1);
  return stated;
}

static gboolean
lists_eco_terms(char **evidence)
{
  for (; evidence && *evidence; evidence++)
    if (g_str_has_prefix(*evidence, "ECO:"))
      return TRUE;
  return FALSE;
}

/* Returns whether the evidence has a code. */
static gboolean
add_line(TfReader *reader)
{
  const char *first = tf_reader_cell(reader, 0);
  gboolean is_version_2 = strchr(first, ':') != NULL;
  const char *term = tf_reader_cell(reader, EVIDENCE);
  char stated[LONGEST_CODE + 1];
  const char *code = find_code(reader, stated);
  TfAnnotation annotation = {
      .gene = is_version_2 ? remove_database(first) : tf_reader_cell(reader, 1),
      .symbol = "",
      .qualifier = tf_reader_cell(reader, is_version_2 ? 1 : RELATION),
      .term = tf_reader_cell(reader, TERM),
      .reference = tf_reader_cell(reader, REFERENCE),
      .evidence = term,
      .code = code,
      .aspect = find_aspect(tf_reader_cell(reader, RELATION)),
      .date = tf_reader_cell(reader, DATE),
  };
  guint added[2];

  if (tf_annotation_add(reader, &annotation, added) && is_version_2)
    tf_reader_add_row_alias(reader, added[0], first);
  return code || !*term;
}

void
tf_gpad_read(TfReader *reader)
{
  g_autoptr(TfSpeciesFilter) species = tf_species_filter_new(reader);
  g_autofree char *example = NULL;
  guint64 without_code = 0;

  while (tf_reader_next(reader))
    if (!add_line(reader) && without_code++ == 0)
      example = tf_clean_excerpt(tf_reader_cell(reader, EVIDENCE));
  tf_species_filter_finish(species);
  if (without_code && reader->options.evidence && !lists_eco_terms(reader->options.evidence))
    tf_reader_warn(reader,
                   ngettext("%s line was left out because its evidence (%s) has no GO evidence "
                            "code that Trifuse knows. To keep it, add that term to the evidence "
                            "filter.",
                            "%s lines were left out because their evidence (first %s) has no GO "
                            "evidence code that Trifuse knows. To keep them, add those terms to "
                            "the evidence filter.",
                            without_code),
                   tf_text_count(without_code).text, example);
}
