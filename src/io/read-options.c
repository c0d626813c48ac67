#include "config.h"

#include "io/read-options.h"

#include "base/error.h"
#include "io/column-role.h"
#include "io/condition.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const tf_experimental_evidence[] = {"EXP", "IDA", "IPI", "IMP", "IGI", "IEP",
                                                "HTP", "HDA", "HMP", "HGI", "HEP", NULL};

/* Each of these arrays is in the order of its enumeration. */
static const char *const layout_keys[TF_N_LAYOUTS + 1] = {
    "automatic", "matrix",         "edge-list", "id-list",       "gmt",   "sif", "gaf",
    "gene2go",   "reactome",       "string",    "biogrid",       "mitab", "obo", "gct",
    "geo",       "feature-counts", "orange",    "matrix-market", NULL,
};
static const char *const layout_titles[TF_N_LAYOUTS] = {
    N_("Automatic"),
    N_("Matrix"),
    N_("List of pairs"),
    N_("List of IDs"),
    N_("Gene sets (GMT)"),
    N_("Cytoscape network (SIF)"),
    N_("GO annotations (GAF)"),
    N_("NCBI gene2go"),
    N_("Reactome mapping"),
    N_("STRING network"),
    N_("BioGRID network"),
    N_("Interactions (PSI-MITAB)"),
    N_("Ontology (OBO)"),
    N_("Expression (GCT)"),
    N_("GEO series matrix"),
    N_("featureCounts table"),
    N_("Orange table"),
    N_("Matrix Market"),
};
static const char *const header_keys[] = {"automatic", "present", "absent", NULL};
static const char *const separator_keys[] = {"automatic", "tab",    "comma", "semicolon",
                                             "bar",       "spaces", NULL};
static const char *const decimal_keys[] = {"automatic", "point", "comma", NULL};
static const char *const blanks_keys[] = {"automatic", "zero", "missing", NULL};
static const char *const naming_keys[] = {"automatic", "id", "symbol", NULL};
static const char *const flag_keys[] = {"false", "true", NULL};

typedef enum {
  KIND_FLAG,
  KIND_CHOICE,
  KIND_COUNT,
  KIND_REAL,
  KIND_TEXT,
  KIND_LIST,
} Kind;

typedef struct {
  const char *key;
  Kind kind;
  gsize offset;
  const char *const *choices;
} Field;

static const Field fields[] = {
    {"layout", KIND_CHOICE, offsetof(TfReadOptions, layout), layout_keys},
    {"transposed", KIND_FLAG, offsetof(TfReadOptions, transposed), flag_keys},
    {"header", KIND_CHOICE, offsetof(TfReadOptions, header), header_keys},
    {"separator", KIND_CHOICE, offsetof(TfReadOptions, separator), separator_keys},
    {"decimal", KIND_CHOICE, offsetof(TfReadOptions, decimal), decimal_keys},
    {"blanks", KIND_CHOICE, offsetof(TfReadOptions, blanks), blanks_keys},
    {"naming", KIND_CHOICE, offsetof(TfReadOptions, naming), naming_keys},
    {"first-line", KIND_COUNT, offsetof(TfReadOptions, first_line), NULL},
    {"id-column", KIND_COUNT, offsetof(TfReadOptions, id_column), NULL},
    {"partner-column", KIND_COUNT, offsetof(TfReadOptions, partner_column), NULL},
    {"value-column", KIND_COUNT, offsetof(TfReadOptions, value_column), NULL},
    {"hops", KIND_COUNT, offsetof(TfReadOptions, hops), NULL},
    {"min-score", KIND_REAL, offsetof(TfReadOptions, min_score), NULL},
    {"encoding", KIND_TEXT, offsetof(TfReadOptions, encoding), NULL},
    {"sheet", KIND_TEXT, offsetof(TfReadOptions, sheet), NULL},
    {"left-out", KIND_LIST, offsetof(TfReadOptions, left_out), NULL},
    {"evidence", KIND_LIST, offsetof(TfReadOptions, evidence), NULL},
    {"aspects", KIND_LIST, offsetof(TfReadOptions, aspects), NULL},
    {"species", KIND_LIST, offsetof(TfReadOptions, species), NULL},
    {"where", KIND_LIST, offsetof(TfReadOptions, where), NULL},
    {"roles", KIND_LIST, offsetof(TfReadOptions, roles), tf_column_role_keys},
    {"headings", KIND_LIST, offsetof(TfReadOptions, headings), NULL},
    {"id-split", KIND_TEXT, offsetof(TfReadOptions, id_split), NULL},
    {"partner-split", KIND_TEXT, offsetof(TfReadOptions, partner_split), NULL},
    {"header-lines", KIND_COUNT, offsetof(TfReadOptions, header_lines), NULL},
    {"na-is-missing", KIND_FLAG, offsetof(TfReadOptions, na_is_missing), flag_keys},
};

#define NO_COLUMN_KEY "none"

static gpointer
place_of(const TfReadOptions *options, const Field *field)
{
  return G_STRUCT_MEMBER_P(options, field->offset);
}

void
tf_read_options_copy(TfReadOptions *to, const TfReadOptions *from)
{
  *to = *from;
  to->row_ids = g_strdup(from->row_ids);
  to->column_ids = g_strdup(from->column_ids);
  for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++)
    if (field->kind == KIND_TEXT)
      *(char **)place_of(to, field) = g_strdup(*(char **)place_of(from, field));
    else if (field->kind == KIND_LIST)
      *(char ***)place_of(to, field) = g_strdupv(*(char ***)place_of(from, field));
}

void
tf_read_options_copy_stored(TfReadOptions *to, const TfReadOptions *from)
{
  TfReadOptions stored = *from;

  stored.network = stored.directed = stored.keeps_excluded = stored.measured = FALSE;
  stored.never_asks_species = FALSE;
  stored.row_ids = stored.column_ids = NULL;
  tf_read_options_copy(to, &stored);
}

void
tf_read_options_clear(TfReadOptions *options)
{
  g_free(options->row_ids);
  g_free(options->column_ids);
  for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++)
    if (field->kind == KIND_TEXT)
      g_free(*(char **)place_of(options, field));
    else if (field->kind == KIND_LIST)
      g_strfreev(*(char ***)place_of(options, field));
  *options = (TfReadOptions){0};
}

gboolean
tf_read_options_equal(const TfReadOptions *a, const TfReadOptions *b)
{
  g_autoptr(JsonObject) first = json_object_new();
  g_autoptr(JsonObject) second = json_object_new();

  tf_read_options_to_json(a, first);
  tf_read_options_to_json(b, second);
  return !a->network == !b->network && !a->directed == !b->directed &&
         !a->keeps_excluded == !b->keeps_excluded && !a->measured == !b->measured &&
         !a->never_asks_species == !b->never_asks_species &&
         g_strcmp0(a->row_ids, b->row_ids) == 0 && g_strcmp0(a->column_ids, b->column_ids) == 0 &&
         json_object_equal(first, second);
}

static JsonNode *
list_to_json(char **items)
{
  g_autoptr(JsonArray) array = json_array_new();

  for (; *items; items++)
    json_array_add_string_element(array, *items);
  return json_node_init_array(json_node_alloc(), array);
}

/* Returns a new node, or NULL if the option is automatic. */
static JsonNode *
field_to_json(const Field *field, gconstpointer place)
{
  if (field->kind == KIND_TEXT) {
    const char *text = *(char *const *)place;

    return text ? json_node_init_string(json_node_alloc(), text) : NULL;
  }
  if (field->kind == KIND_LIST)
    return *(char **const *)place ? list_to_json(*(char **const *)place) : NULL;
  if (field->kind == KIND_REAL) {
    double real = *(const double *)place;

    return real != 0 ? json_node_init_double(json_node_alloc(), real) : NULL;
  }

  guint number = *(const guint *)place;
  if (number == 0)
    return NULL;
  if (field->kind == KIND_FLAG)
    return json_node_init_boolean(json_node_alloc(), TRUE);
  if (field->kind == KIND_CHOICE)
    return json_node_init_string(json_node_alloc(), field->choices[number]);
  return number == TF_NO_COLUMN ? json_node_init_string(json_node_alloc(), NO_COLUMN_KEY)
                                : json_node_init_int(json_node_alloc(), number);
}

void
tf_read_options_to_json(const TfReadOptions *options, JsonObject *object)
{
  for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
    JsonNode *node = field_to_json(field, place_of(options, field));

    if (node)
      json_object_set_member(object, field->key, node);
    else if (json_object_has_member(object, field->key))
      json_object_remove_member(object, field->key);
  }
}

static gboolean
set_choice(const Field *field, guint *place, const char *text, GError **error)
{
  for (guint i = 0; field->choices[i]; i++)
    if (g_str_equal(field->choices[i], text)) {
      *place = i;
      return TRUE;
    }

  g_autofree char *known = g_strjoinv(", ", (char **)field->choices);
  return tf_fail(error, TF_ERROR_STUDY, _("“%s” cannot be “%s”. It is one of: %s."), field->key,
                 text, known);
}

static gboolean
set_count(const Field *field, guint *place, const char *text, GError **error)
{
  guint64 count = TF_NO_COLUMN;
  gboolean is_none =
      field->offset == offsetof(TfReadOptions, value_column) && g_str_equal(text, NO_COLUMN_KEY);

  if (!is_none && !g_ascii_string_to_unsigned(text, 10, 0, TF_NO_COLUMN - 1, &count, NULL))
    return tf_fail(error, TF_ERROR_STUDY, _("“%s” must be a whole number, not “%s”."), field->key,
                   text);
  *place = count;
  return TRUE;
}

static gboolean
set_real(const Field *field, double *place, const char *text, GError **error)
{
  char *end;
  double real = g_ascii_strtod(text, &end);

  if (end == text || *end || !isfinite(real))
    return tf_fail(error, TF_ERROR_STUDY, _("“%s” must be a number, not “%s”."), field->key, text);
  *place = real;
  return TRUE;
}

static gboolean
check_item(const Field *field, const char *item, GError **error)
{
  g_auto(TfCondition) condition = {0};
  guint choice;

  if (field->offset == offsetof(TfReadOptions, where))
    return tf_condition_parse(&condition, item, error);
  return !field->choices || set_choice(field, &choice, item, error);
}

/* Takes ownership of `items`. An empty list of choices makes the option automatic. */
static gboolean
take_list(const Field *field, char ***place, char **items, GError **error)
{
  g_auto(GStrv) list = items;

  for (guint i = 0; list && list[i]; i++)
    if (!check_item(field, list[i], error))
      return FALSE;
  g_strfreev(*place);
  *place = field->choices && list && !list[0] ? NULL : g_steal_pointer(&list);
  return TRUE;
}

static gboolean
set_field(const Field *field, gpointer place, const char *text, GError **error)
{
  switch (field->kind) {
  case KIND_FLAG:
  case KIND_CHOICE:
    return set_choice(field, place, text, error);
  case KIND_COUNT:
    return set_count(field, place, text, error);
  case KIND_REAL:
    return set_real(field, place, text, error);
  case KIND_TEXT:
    g_free(*(char **)place);
    *(char **)place = g_strdup(text);
    return TRUE;
  default:
    return take_list(field, place, text ? g_strsplit(text, ",", -1) : NULL, error);
  }
}

static char *
text_of(JsonNode *node)
{
  return json_node_get_value_type(node) == G_TYPE_STRING ? json_node_dup_string(node)
                                                         : json_to_string(node, FALSE);
}

static const Field *
find_field(const char *key)
{
  for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++)
    if (g_str_equal(field->key, key))
      return field;
  g_assert_not_reached();
}

char *
tf_read_options_get(const TfReadOptions *options, const char *key)
{
  const Field *field = find_field(key);
  g_autoptr(JsonNode) node = field_to_json(field, place_of(options, field));

  if (node && field->kind == KIND_LIST)
    return g_strjoinv(",", *(char ***)place_of(options, field));
  return node ? text_of(node) : NULL;
}

gboolean
tf_read_options_set(TfReadOptions *options, const char *key, const char *text, GError **error)
{
  const Field *field = find_field(key);

  if (!text && field->kind != KIND_TEXT && field->kind != KIND_LIST)
    text = field->choices ? field->choices[0] : "0";
  return set_field(field, place_of(options, field), text, error);
}

static char **
list_from_json(JsonArray *array)
{
  char **items = g_new0(char *, json_array_get_length(array) + 1);

  for (guint i = 0; i < json_array_get_length(array); i++)
    items[i] = text_of(json_array_get_element(array, i));
  return items;
}

gboolean
tf_read_options_from_json(TfReadOptions *options, JsonObject *object, GError **error)
{
  for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
    JsonNode *node = json_object_get_member(object, field->key);

    if (!node || JSON_NODE_HOLDS_NULL(node))
      continue;
    if (field->kind == KIND_LIST && JSON_NODE_HOLDS_ARRAY(node)) {
      if (!take_list(field, place_of(options, field), list_from_json(json_node_get_array(node)),
                     error))
        return FALSE;
      continue;
    }

    g_autofree char *text = text_of(node);
    if (!set_field(field, place_of(options, field), text, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tf_read_options_add_condition(TfReadOptions *options, const char *text, GError **error)
{
  g_autoptr(GStrvBuilder) conditions = g_strv_builder_new();

  if (options->where)
    g_strv_builder_addv(conditions, (const char **)options->where);
  g_strv_builder_add(conditions, text);
  return take_list(find_field("where"), &options->where, g_strv_builder_end(conditions), error);
}

void
tf_read_options_forget_reading(TfReadOptions *options)
{
  static const char *const keys[] = {
      "layout", "header",   "id-column", "partner-column", "value-column", "where",
      "roles",  "headings", "id-split",  "partner-split",  "header-lines", "na-is-missing",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    tf_read_options_set(options, keys[i], NULL, NULL);
}

const char *
tf_layout_get_key(TfLayout layout)
{
  return layout_keys[layout];
}

const char *
tf_layout_get_title(TfLayout layout)
{
  return _(layout_titles[layout]);
}

gboolean
tf_layout_is_grid(TfLayout layout)
{
  return layout == TF_LAYOUT_MATRIX || layout == TF_LAYOUT_GCT || layout == TF_LAYOUT_GEO ||
         layout == TF_LAYOUT_FEATURE_COUNTS || layout == TF_LAYOUT_ORANGE;
}
