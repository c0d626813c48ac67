#include "config.h"

#include "study/document/json-text.h"

#include "base/error.h"
#include "base/text.h"

#include <float.h>
#include <glib/gi18n.h>

#define DEEPEST_NESTING 64 /* json-glib recurses without a limit */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct {
  guint line;
  guint column;
} Position;

static Position
find_position(const char *text, const char *at)
{
  Position position = {1, 1};

  for (const char *c = text; c < at; c = g_utf8_next_char(c))
    position = *c == '\n' ? (Position){position.line + 1, 1}
                          : (Position){position.line, position.column + 1};
  return position;
}

static const char *
find_excess_nesting(const char *text, gsize length)
{
  gboolean is_quoted = FALSE;
  int depth = 0;

  for (const char *c = text; c < text + length; c++) {
    if (is_quoted && *c == '\\')
      c++;
    else if (*c == '"')
      is_quoted = !is_quoted;
    else if (!is_quoted && (*c == '[' || *c == '{') && ++depth > DEEPEST_NESTING)
      return c;
    else if (!is_quoted && (*c == ']' || *c == '}'))
      depth--;
  }
  return NULL;
}

static void
remember_position(JsonParser *parser, gpointer error, gpointer position)
{
  *(Position *)position =
      (Position){json_parser_get_current_line(parser), json_parser_get_current_pos(parser)};
}

static JsonNode *
set_error(GError **error, Position position, const char *cause)
{
  tf_fail(error, TF_ERROR_STUDY, _("line %u, column %u: %s"), position.line,
          MAX(position.column, 1), cause);
  return NULL;
}

JsonNode *
tf_json_parse(const char *text, gsize length, GError **error)
{
  g_autoptr(JsonParser) parser = json_parser_new();
  const char *fault = NULL;

  if (length >= strlen(BYTE_ORDER_MARK) && g_str_has_prefix(text, BYTE_ORDER_MARK)) {
    text += strlen(BYTE_ORDER_MARK);
    length -= strlen(BYTE_ORDER_MARK);
  }
  if (!g_utf8_validate_len(text, length, &fault))
    return set_error(error, find_position(text, fault), _("This is not UTF-8 text."));
  fault = find_excess_nesting(text, length);
  if (fault)
    return set_error(error, find_position(text, fault), _("The brackets are nested too deeply."));

  Position position = find_position(text, text + length);
  g_signal_connect(parser, "error", G_CALLBACK(remember_position), &position);
  if (!json_parser_load_from_data(parser, text, (gssize)length, NULL))
    return set_error(
        error, position,
        _("This is not valid JSON. Look for a missing or extra comma, quote or bracket."));
  if (!json_parser_get_root(parser))
    return set_error(error, position, _("The file is empty."));
  return json_node_copy(json_parser_get_root(parser));
}

static void
print_number(GString *text, double value)
{
  int digits = DBL_DIG;

  while (digits < DBL_DECIMAL_DIG &&
         g_ascii_strtod(tf_text_number(value, digits).text, NULL) != value)
    digits++;

  TfText number = tf_text_number(CLAMP(value, -DBL_MAX, DBL_MAX), digits);
  const char *exponent = strchr(number.text, 'e');

  /* json-glib 1.6 reads 1.0e-05 in every position, but not 1e-05. */
  if (exponent && !strchr(number.text, '.'))
    g_string_append_printf(text, "%.*s.0%s", (int)(exponent - number.text), number.text, exponent);
  else
    g_string_append(text, number.text);
}

static void
print_value(GString *text, JsonNode *node)
{
  if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
    print_number(text, json_node_get_double(node));
    return;
  }

  g_autofree char *printed = json_to_string(node, FALSE);
  g_string_append(text, printed);
}

static void print_node(GString *text, JsonNode *node, guint depth);

static void
print_array(GString *text, JsonArray *array, guint depth)
{
  guint length = json_array_get_length(array);
  gboolean is_tall = depth == 1 && length > 0;

  g_string_append(text, is_tall ? "[\n    " : "[");
  for (guint i = 0; i < length; i++) {
    if (i > 0)
      g_string_append(text, is_tall ? ",\n    " : ", ");
    print_node(text, json_array_get_element(array, i), depth + 1);
  }
  g_string_append(text, is_tall ? "\n  ]" : "]");
}

static void
print_object(GString *text, JsonObject *object, guint depth)
{
  g_autoptr(GList) keys = json_object_get_members(object);

  g_string_append(text, depth == 0 ? "{\n  " : "{");
  for (const GList *key = keys; key; key = key->next) {
    g_autoptr(JsonNode) name = json_node_init_string(json_node_alloc(), key->data);

    if (key != keys)
      g_string_append(text, depth == 0 ? ",\n  " : ", ");
    print_value(text, name);
    g_string_append(text, ": ");
    print_node(text, json_object_get_member(object, key->data), depth + 1);
  }
  g_string_append(text, depth == 0 ? "\n}\n" : "}");
}

static void
print_node(GString *text, JsonNode *node, guint depth)
{
  if (JSON_NODE_HOLDS_OBJECT(node))
    print_object(text, json_node_get_object(node), depth);
  else if (JSON_NODE_HOLDS_ARRAY(node))
    print_array(text, json_node_get_array(node), depth);
  else
    print_value(text, node);
}

char *
tf_json_print(JsonNode *root)
{
  GString *text = g_string_new(NULL);

  print_node(text, root, 0);
  return g_string_free(text, FALSE);
}
