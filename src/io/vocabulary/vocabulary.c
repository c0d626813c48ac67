#include "io/vocabulary/vocabulary.h"

#include "base/text.h"
#include "io/vocabulary/words-private.h"

#define LONGEST_HEADING 200 /* the rest of a longer one is ignored */
#define LONGEST_ID 200
#define SAMPLED_IDS 40
#define MOST_SEARCHED_IDS 5000 /* more than any panel of cell lines has */

typedef struct {
  GPtrArray *entities; /* each of these has a GRegex for each row of its table */
  GPtrArray *meanings;
  GPtrArray *whole_ids;
  GPtrArray *inner_ids;
  GRegex *label;
  GRegex *synonym;
  GRegex *target;
  GRegex *id;
} Expressions;

static GRegex *
compile_words(const char *pattern)
{
  g_autoptr(GString) text = g_string_new(pattern);

  g_string_replace(text, " ", " ?", 0);
  g_string_prepend(text, "(?<![^ ])(?:");
  g_string_append(text, ")(?![^ ])");
  return g_regex_new(text->str, G_REGEX_RAW, 0, NULL);
}

static void
compile_kind(Expressions *expressions, const TfIdKind *kind)
{
  g_autofree char *whole = g_strdup_printf("\\A(?:%s)?(%s)(?:[-.]\\d+)?\\z",
                                           kind->prefix ? kind->prefix : "", kind->pattern);
  g_autofree char *inner = g_strdup_printf("(?<![A-Za-z\\d])(?:%s)(?![A-Za-z\\d])", kind->pattern);

  g_ptr_array_add(expressions->whole_ids, g_regex_new(whole, G_REGEX_RAW, 0, NULL));
  g_ptr_array_add(expressions->inner_ids, g_regex_new(inner, G_REGEX_RAW, 0, NULL));
}

static const Expressions *
get_expressions(void)
{
  static Expressions expressions;
  static gsize is_ready;

  if (g_once_init_enter(&is_ready)) {
    expressions = (Expressions){g_ptr_array_new(),
                                g_ptr_array_new(),
                                g_ptr_array_new(),
                                g_ptr_array_new(),
                                compile_words(tf_label_words),
                                compile_words(tf_synonym_words),
                                compile_words(tf_target_words),
                                compile_words(tf_id_words)};
    for (const TfEntityWords *words = tf_entity_words; words->pattern; words++) {
      /* The greedy start makes the match the last in the heading. */
      g_autofree char *last = g_strdup_printf("(?:.*\\x20)?(?:%s)", words->pattern);

      g_ptr_array_add(expressions.entities, compile_words(last));
    }
    for (const TfMeaningWords *words = tf_meaning_words; words->pattern; words++)
      g_ptr_array_add(expressions.meanings, compile_words(words->pattern));
    for (const TfIdKind *kind = tf_id_kinds; kind->key; kind++)
      compile_kind(&expressions, kind);
    g_once_init_leave(&is_ready, TRUE);
  }
  return &expressions;
}

static gboolean
is_word_character(char c)
{
  return g_ascii_isalnum(c) || (guchar)c >= 0x80;
}

/* Returns the heading's words in lower case, with single spaces between them. */
static char *
split_words(const char *heading)
{
  GString *words = g_string_new(NULL);

  for (const char *c = heading; *c && c - heading < LONGEST_HEADING; c++) {
    if (!is_word_character(*c))
      continue;
    if (words->len && (!is_word_character(c[-1]) || g_ascii_isdigit(c[-1]) != g_ascii_isdigit(*c) ||
                       (g_ascii_islower(c[-1]) && g_ascii_isupper(*c))))
      g_string_append_c(words, ' ');
    g_string_append_c(words, g_ascii_tolower(*c));
  }
  return g_string_free(words, FALSE);
}

static TfEntity
find_entity(const char *words)
{
  const GPtrArray *expressions = get_expressions()->entities;
  TfEntity entity = TF_ENTITY_NONE;
  int latest = 0;

  for (guint i = 0; i < expressions->len; i++) {
    g_autoptr(GMatchInfo) match = NULL;
    int end;

    if ((tf_entity_words[i].entity != TF_ENTITY_ANY || !entity) &&
        g_regex_match(expressions->pdata[i], words, 0, &match) &&
        g_match_info_fetch_pos(match, 0, NULL, &end) && end > latest) {
      latest = end;
      entity = tf_entity_words[i].entity;
    }
  }
  return entity;
}

TfHeading
tf_heading_classify(const char *text)
{
  const Expressions *expressions = get_expressions();
  g_autofree char *words = split_words(text);
  TfHeading heading = {0};

  if (!strpbrk(words, "abcdefghijklmnopqrstuvwxyz"))
    return heading;
  heading.entity = find_entity(words);
  heading.is_label = g_regex_match(expressions->label, words, 0, NULL);
  heading.is_synonym = g_regex_match(expressions->synonym, words, 0, NULL);
  heading.is_target = g_regex_match(expressions->target, words, 0, NULL);
  heading.is_id = g_regex_match(expressions->id, words, 0, NULL);
  for (guint i = 0; i < expressions->meanings->len && !heading.meaning; i++)
    if (g_regex_match(expressions->meanings->pdata[i], words, 0, NULL)) {
      heading.meaning = tf_meaning_words[i].meaning;
      heading.preference = i;
    }
  return heading;
}

gboolean
tf_heading_names_ids(const char *text)
{
  return tf_heading_classify(text).entity != TF_ENTITY_NONE;
}

gboolean
tf_heading_names_labels(const char *text)
{
  return tf_heading_classify(text).is_label;
}

gboolean
tf_heading_names_link_kinds(const char *text)
{
  return tf_heading_classify(text).meaning == TF_HEADING_LINK_KIND;
}

/* Returns whether the texts are the same but that one has `a` where the other has `b`. */
static gboolean
differ_by(const char *first, const char *second, const char *a, const char *b)
{
  for (gsize at = 0; first[at] && (at == 0 || first[at - 1] == second[at - 1]); at++)
    if (g_str_has_prefix(first + at, a) && g_str_has_prefix(second + at, b) &&
        g_str_equal(first + at + strlen(a), second + at + strlen(b)) &&
        (at == 0 || first[at - 1] == ' ' || strchr(" ", first[at + strlen(a)])))
      return TRUE;
  return FALSE;
}

gboolean
tf_headings_name_ends(const char *first, const char *second)
{
  g_autofree char *a = split_words(first);
  g_autofree char *b = split_words(second);

  for (const char *const(*ends)[2] = tf_end_words; **ends; ends++)
    if (differ_by(a, b, (*ends)[0], (*ends)[1]))
      return TRUE;
  return FALSE;
}

const TfIdKind *
tf_id_kind_find(const char *text)
{
  const GPtrArray *expressions = get_expressions()->whole_ids;

  for (guint i = 0; i < expressions->len && strlen(text) <= LONGEST_ID; i++)
    if (g_regex_match(expressions->pdata[i], text, 0, NULL))
      return &tf_id_kinds[i];
  return NULL;
}

const TfIdKind *
tf_id_kind_lookup(const char *key)
{
  for (const TfIdKind *kind = tf_id_kinds; kind->key; kind++)
    if (g_str_equal(kind->key, key))
      return kind;
  return NULL;
}

char *
tf_id_kind_get_accession(const TfIdKind *kind, const char *text)
{
  g_autoptr(GMatchInfo) match = NULL;

  return g_regex_match(get_expressions()->whole_ids->pdata[kind - tf_id_kinds], text, 0, &match)
             ? g_match_info_fetch(match, 1)
             : NULL;
}

const char *
tf_id_kind_search(const TfIdKind *kind, const char *text, gsize *length)
{
  g_autoptr(GMatchInfo) match = NULL;
  int start;
  int end;

  if (!g_regex_match(get_expressions()->inner_ids->pdata[kind - tf_id_kinds], text, 0, &match) ||
      !g_match_info_fetch_pos(match, 0, &start, &end))
    return NULL;
  *length = end - start;
  return text + start;
}

const TfIdKind *
tf_id_kind_find_within(const char *text)
{
  gsize length;

  for (const TfIdKind *kind = tf_id_kinds; kind->key; kind++)
    if (kind->entity > TF_ENTITY_GENE && kind->entity != TF_ENTITY_SAMPLE &&
        tf_id_kind_search(kind, text, &length))
      return kind;
  return NULL;
}

gboolean
tf_cell_is_word(const char *text, TfWord word)
{
  return word == TF_WORD_NO_ID ? g_strv_contains(tf_cell_words[word], text)
                               : tf_text_is_among(text, tf_cell_words[word]);
}

gboolean
tf_cell_is_negation(const char *text)
{
  for (const char *at = text; (at = strstr(at, "NOT")); at++)
    if ((at == text || !g_ascii_isalnum(at[-1])) && !g_ascii_isalnum(at[strlen("NOT")]))
      return TRUE;
  return *text && tf_text_is_among(text, tf_negation_words);
}

/* Returns whether `words` end in `pattern`, but for filler. */
static gboolean
ends_in(const char *words, const char *pattern)
{
  g_autofree char *text = g_strdup_printf("(?:%s)(?: (?:%s))*$", pattern, tf_filler_words);
  g_autoptr(GRegex) regex = compile_words(text);

  return g_regex_match(regex, words, 0, NULL);
}

const char *
tf_heading_find_type(const char *text)
{
  g_autofree char *words = split_words(text);

  for (const TfTypeWords *row = tf_type_words; row->type; row++)
    if (ends_in(words, row->pattern))
      return row->type;
  return NULL;
}

char *
tf_heading_strip_filler(const char *text)
{
  g_autofree char *words = split_words(text);
  g_autofree char *vague = g_strdup_printf("^(?:%s|%s)", tf_vague_words, tf_filler_words);
  g_autofree char *pattern = g_strdup_printf(
      "^[#\\s]+|(?:(?:[-_.:(\\s]+|(?<=[a-z])(?=[A-Z])|(?<!\\d)(?=\\d))(?i:%s)(?!\\d)\\)?)+$",
      tf_filler_words);
  g_autoptr(GRegex) filler = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);

  if (!*words || strlen(text) > LONGEST_HEADING || ends_in(words, vague))
    return NULL;
  return g_regex_replace_literal(filler, text, -1, 0, "", 0, NULL);
}

/* Returns the type that the kinds of more than half of a sample of `ids` have, or NULL. */
static const char *
find_type_by_kinds(const TfIds *ids)
{
  const char *types[SAMPLED_IDS];
  guint count = MIN(tf_ids_count(ids), SAMPLED_IDS);

  for (guint i = 0; i < count; i++) {
    const TfIdKind *kind = tf_id_kind_find(tf_ids_get(ids, (gsize)i * tf_ids_count(ids) / count));
    guint same = 0;

    types[i] = kind ? kind->type : NULL;
    for (guint k = 0; k <= i && types[i]; k++)
      same += g_strcmp0(types[k], types[i]) == 0;
    if (2 * same > count)
      return types[i];
  }
  return NULL;
}

const char *
tf_ids_find_type(const TfIds *ids)
{
  const char *type = find_type_by_kinds(ids);
  guint count = MIN(tf_ids_count(ids), MOST_SEARCHED_IDS);

  for (const TfTypeSign *sign = tf_type_signs; sign->type && !type; sign++) {
    g_autoptr(GRegex) regex = g_regex_new(sign->pattern, G_REGEX_RAW, 0, NULL);
    guint hits = 0;

    for (guint i = 0; i < count; i++)
      hits += g_regex_match(regex, tf_ids_get(ids, i), 0, NULL);
    if (hits >= sign->count && hits >= sign->share * count)
      type = sign->type;
  }
  return type;
}
