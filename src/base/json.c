#include "base/json.h"

#include "base/atomic-file.h"

#include <math.h>

void
tf_json_add_text(JsonBuilder *builder, const char *key, const char *text)
{
  g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;

  if (valid)
    json_builder_add_string_value(json_builder_set_member_name(builder, key), valid);
}

void
tf_json_add_count(JsonBuilder *builder, const char *key, gint64 count)
{
  json_builder_add_int_value(json_builder_set_member_name(builder, key), count);
}

void
tf_json_add_number(JsonBuilder *builder, const char *key, double number)
{
  if (isfinite(number))
    json_builder_add_double_value(json_builder_set_member_name(builder, key), number);
}

void
tf_json_begin_object(JsonBuilder *builder, const char *key)
{
  json_builder_begin_object(json_builder_set_member_name(builder, key));
}

void
tf_json_begin_array(JsonBuilder *builder, const char *key)
{
  json_builder_begin_array(json_builder_set_member_name(builder, key));
}

void
tf_json_add_flag(JsonBuilder *builder, const char *key, gboolean flag)
{
  json_builder_add_boolean_value(json_builder_set_member_name(builder, key), flag);
}

void
tf_json_add_texts(JsonBuilder *builder, const char *key, const GPtrArray *texts)
{
  tf_json_begin_array(builder, key);
  for (guint i = 0; i < texts->len; i++)
    json_builder_add_string_value(builder, texts->pdata[i]);
  json_builder_end_array(builder);
}

void
tf_json_add_ids(JsonBuilder *builder, const char *key, const TfIds *ids, guint limit)
{
  tf_json_begin_array(builder, key);
  for (guint i = 0; i < MIN(tf_ids_count(ids), limit); i++)
    json_builder_add_string_value(builder, tf_ids_get(ids, i));
  json_builder_end_array(builder);
}

char *
tf_json_finish(JsonBuilder *builder)
{
  g_autoptr(JsonNode) root = json_builder_get_root(builder);
  g_autofree char *text = json_to_string(root, TRUE);

  return g_strconcat(text, "\n", NULL);
}

gboolean
tf_json_save(JsonBuilder *builder, const char *path, GError **error)
{
  g_autofree char *text = tf_json_finish(builder);

  return tf_atomic_file_save(path, text, strlen(text), error);
}
