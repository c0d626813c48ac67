/* Reads ontologies in OBO 1.2 and 1.4. As a table, an ontology is the similarity of its terms. */

#include "config.h"

#include "io/readers/obo.h"

#include "base/text.h"
#include "io/readers/formats.h"
#include "matrix/entries.h"

#include <glib/gi18n.h>

/* Zitnik and Zupan (2015), section 4.1: terms that are h steps apart have the similarity 0.8^h. */
#define DECAY 0.8
#define USUAL_HOPS 2

static const char *const part_of[] = {"part_of", "BFO:0000050", "OBO_REL:part_of", NULL};

typedef struct {
  char *id;
  char *name;
  gboolean is_obsolete;
  GPtrArray *parents;
  GPtrArray *aliases;
  GPtrArray *replacements;
  GPtrArray *subsets;
} Stanza;

static Stanza *
stanza_new(void)
{
  Stanza *stanza = g_new0(Stanza, 1);

  stanza->parents = g_ptr_array_new_with_free_func(g_free);
  stanza->aliases = g_ptr_array_new_with_free_func(g_free);
  stanza->replacements = g_ptr_array_new_with_free_func(g_free);
  stanza->subsets = g_ptr_array_new_with_free_func(g_free);
  return stanza;
}

static void
stanza_free(gpointer data)
{
  Stanza *stanza = data;

  g_ptr_array_unref(stanza->parents);
  g_ptr_array_unref(stanza->aliases);
  g_ptr_array_unref(stanza->replacements);
  g_ptr_array_unref(stanza->subsets);
  g_free(stanza->name);
  g_free(stanza->id);
  g_free(stanza);
}

/* Returns the character that `*at` stands for, and moves `*at` onto the last one of an escape. */
static char
unescape(const char **at)
{
  if (**at != '\\' || !(*at)[1])
    return **at;
  return strchr("ntW", *++*at) ? ' ' : **at;
}

/* Removes escapes, the comment after " !" and the modifiers in braces, in place. Names such as
 * "poly{A}" or "Hey!" are often written without the escapes that they should have. */
static const char *
take_name(char *text)
{
  char *to = text;

  for (const char *from = text; *from; from++) {
    const char *equals = from + (*from == '{' ? strcspn(from + 1, "={}") + 1 : 0);
    gboolean after_space = from == text || g_ascii_isspace(from[-1]);

    if ((*from == '!' && after_space) ||
        (*from == '{' && *equals == '=' && (after_space || equals[1] == '"')))
      break;
    *to++ = unescape(&from);
  }
  *to = '\0';
  return g_strstrip(text);
}

/* Returns the next word of `*text` as a new string, and moves `*text` past it. A space, a comment
 * or a modifier ends it, unless that is escaped. */
static char *
take_word(TfReader *reader, const char **text)
{
  g_autoptr(GString) word = g_string_new(NULL);

  for (*text += strspn(*text, " \t"); **text && !strchr(" \t!{", **text); ++*text)
    g_string_append_c(word, unescape(text));
  return g_strdup(tf_reader_clean(reader, word->str));
}

static void
add_tag(TfReader *reader, Stanza *stanza, const char *tag, char *text)
{
  if (g_str_equal(tag, "def") || g_str_equal(tag, "synonym") || g_str_equal(tag, "xref"))
    return; /* most of the file */
  if (g_str_equal(tag, "name")) {
    const char *name = take_name(text);

    if (!stanza->name && *name)
      stanza->name = g_strdup(tf_reader_clean(reader, name));
    return;
  }

  const char *rest = text;
  g_autofree char *word = take_word(reader, &rest);
  if (g_str_equal(tag, "id") && !stanza->id && *word)
    stanza->id = g_steal_pointer(&word);
  else if (g_str_equal(tag, "is_obsolete"))
    stanza->is_obsolete = g_ascii_strcasecmp(word, "true") == 0;
  else if (g_str_equal(tag, "is_a"))
    g_ptr_array_add(stanza->parents, g_steal_pointer(&word));
  else if (g_str_equal(tag, "alt_id"))
    g_ptr_array_add(stanza->aliases, g_steal_pointer(&word));
  else if (g_str_equal(tag, "replaced_by"))
    g_ptr_array_add(stanza->replacements, g_steal_pointer(&word));
  else if (g_str_equal(tag, "subset"))
    g_ptr_array_add(stanza->subsets, g_steal_pointer(&word));
  else if (g_str_equal(tag, "relationship") && g_strv_contains(part_of, word))
    g_ptr_array_add(stanza->parents, take_word(reader, &rest));
}

static GPtrArray *
read_stanzas(TfReader *reader)
{
  GPtrArray *stanzas = g_ptr_array_new_with_free_func(stanza_free);
  Stanza *stanza = NULL;
  guint64 tags = 0;

  while (tf_reader_next_line(reader) && tf_reader_check_values(reader, ++tags)) {
    char *line = g_strstrip(reader->line);
    char *colon = strchr(line, ':');

    if (line[0] == '[') {
      stanza = g_str_has_prefix(line, "[Term]") ? stanza_new() : NULL;
      if (stanza)
        g_ptr_array_add(stanzas, stanza);
    } else if (stanza && colon) {
      *colon = '\0';
      add_tag(reader, stanza, g_strchomp(line), colon + 1);
    }
  }
  return stanzas;
}

static void
add_successor(TfOntology *ontology, const char *id, const char *successor)
{
  if (tf_ids_find(ontology->terms, id) == TF_NONE)
    g_hash_table_insert(ontology->successors, g_strdup(id), g_strdup(successor));
}

/* A term that was split among several has no one successor, and none is guessed. */
static void
add_term(TfOntology *ontology, const Stanza *stanza)
{
  if (stanza->is_obsolete) {
    tf_ids_add(ontology->obsolete, stanza->id);
    for (guint i = 0; i < stanza->aliases->len; i++)
      tf_ids_add(ontology->obsolete, stanza->aliases->pdata[i]);
  }
  if (stanza->is_obsolete && stanza->replacements->len != 1)
    return;

  const char *successor = stanza->is_obsolete ? stanza->replacements->pdata[0] : stanza->id;
  add_successor(ontology, stanza->id, successor);
  for (guint i = 0; i < stanza->aliases->len; i++)
    add_successor(ontology, stanza->aliases->pdata[i], successor);
  if (!stanza->is_obsolete && stanza->name)
    g_hash_table_insert(ontology->names, g_strdup(stanza->id), g_strdup(stanza->name));
}

/* A parent from another ontology is often left undefined, but one of the term's own never is. */
static gboolean
is_lost(const TfOntology *ontology, const char *id, const char *parent)
{
  return strncmp(id, parent, strcspn(id, ":") + 1) == 0 &&
         tf_ids_find(ontology->obsolete, parent) == TF_NONE;
}

static void
link_terms(TfReader *reader, TfOntology *ontology, GPtrArray *stanzas)
{
  g_autoptr(TfEntries) links = tf_entries_new();
  g_autoptr(TfEntries) members = tf_entries_new();
  guint count = tf_ids_count(ontology->terms);
  guint64 lost = 0;

  for (guint s = 0; s < stanzas->len; s++) {
    const Stanza *stanza = stanzas->pdata[s];

    if (!stanza->id || stanza->is_obsolete)
      continue;

    guint term = tf_ids_find(ontology->terms, stanza->id);
    for (guint i = 0; i < stanza->parents->len; i++) {
      guint parent = tf_ontology_resolve(ontology, stanza->parents->pdata[i]);

      if (parent != TF_NONE && parent != term)
        tf_entries_add(links, term, parent, 1);
      lost += parent == TF_NONE && is_lost(ontology, stanza->id, stanza->parents->pdata[i]);
    }
    for (guint i = 0; i < stanza->subsets->len; i++)
      tf_entries_add(members, tf_ids_add(ontology->subsets, stanza->subsets->pdata[i]), term, 1);
  }
  if (lost)
    tf_reader_warn(
        reader,
        ngettext("%s link leads to a term that the ontology lacks. Is the file complete?",
                 "%s links lead to terms that the ontology lacks. Is the file complete?", lost),
        tf_text_count(lost).text);
  ontology->parents = tf_entries_finish(links, count, count, TF_MERGE_LARGEST, NULL);
  ontology->subset_terms =
      tf_entries_finish(members, tf_ids_count(ontology->subsets), count, TF_MERGE_LARGEST, NULL);
}

TfOntology *
tf_obo_parse(TfReader *reader)
{
  g_autoptr(GPtrArray) stanzas = read_stanzas(reader);
  g_autoptr(TfOntology) ontology = tf_ontology_new();

  for (guint s = 0; s < stanzas->len; s++) {
    const Stanza *stanza = stanzas->pdata[s];

    if (stanza->id && !stanza->is_obsolete)
      tf_ids_add(ontology->terms, stanza->id);
  }
  if (tf_ids_count(ontology->terms) == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("The ontology holds no terms."));
  if (reader->error)
    return NULL;
  for (guint s = 0; s < stanzas->len; s++)
    if (((Stanza *)stanzas->pdata[s])->id)
      add_term(ontology, stanzas->pdata[s]);
  link_terms(reader, ontology, stanzas);
  ontology->file_name = g_strdup(reader->name);
  return g_steal_pointer(&ontology);
}

/* A breadth-first search from `term`. `seen` holds, for each term, the last search that met it. */
static void
link_neighbours(TfReader *reader, const TfSparse *links, guint term, guint *seen, guint *queue)
{
  double similarity = 1;
  guint head = 0;
  guint tail = 1;

  queue[0] = term;
  seen[term] = term + 1;
  for (guint hop = 0; hop < reader->options.hops && head < tail; hop++) {
    similarity *= DECAY;
    for (guint end = tail; head < end; head++)
      for (gsize e = links->starts[queue[head]]; e < links->starts[queue[head] + 1]; e++) {
        guint other = links->indices[e];

        if (seen[other] == term + 1)
          continue;
        seen[other] = term + 1;
        queue[tail++] = other;
        if (other > term || !tf_read_options_are_symmetric(&reader->options))
          tf_reader_add_entry(reader, term, other, similarity);
      }
  }
}

static void
read_obo(TfReader *reader)
{
  g_autoptr(TfOntology) ontology = tf_obo_parse(reader);
  TfTable *table = reader->table;

  if (!ontology)
    return;

  guint count = tf_ids_count(ontology->terms);
  for (guint t = 0; t < count; t++) {
    tf_ids_add(table->rows, tf_ids_get(ontology->terms, t));
    tf_ids_add(table->columns, tf_ids_get(ontology->terms, t));
  }
  table->row_names = g_hash_table_ref(ontology->names);
  if (!reader->options.network)
    table->column_names = g_hash_table_ref(ontology->names);
  table->suggests_network = TRUE;

  const char *kind = g_str_has_prefix(tf_ids_get(table->rows, 0), "GO:") ? _("GO term") : _("Term");
  tf_reader_set_kinds(reader, kind, kind);

  g_autoptr(TfSparse) links = tf_sparse_symmetrize(ontology->parents);
  g_autofree guint *seen = g_new0(guint, count);
  g_autofree guint *queue = g_new(guint, count);
  for (guint t = 0; t < count && tf_reader_should_continue(reader); t++)
    link_neighbours(reader, links, t, seen, queue);
  tf_reader_note(reader,
                 ngettext("Terms %u step apart in the ontology count as similar.",
                          "Terms up to %u steps apart in the ontology count as similar, less so "
                          "with each step.",
                          reader->options.hops),
                 reader->options.hops);
}

static gboolean
recognize(TfReader *reader)
{
  return tf_sample_find_marker(reader->sample, "format-version:") ||
         (tf_sample_find_marker(reader->sample, "[Term]") &&
          tf_sample_find_marker(reader->sample, "id:"));
}

static void
plan(TfReader *reader)
{
  if (!reader->options.hops)
    reader->options.hops = USUAL_HOPS;
}

const TfFileFormat tf_obo_format = {TF_LAYOUT_OBO, recognize, plan, read_obo};
