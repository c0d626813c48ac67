/* Adds named members to a JsonBuilder in one call each, and writes out the finished document. */

#pragma once

#include "base/ids.h"

#include <json-glib/json-glib.h>

/* These add a member to the open object of `builder`. They add nothing for text that is NULL or for
 * a number that is not finite, since JSON has no NaN. */
void tf_json_add_text(JsonBuilder *builder, const char *key, const char *text);
void tf_json_add_count(JsonBuilder *builder, const char *key, gint64 count);
void tf_json_add_number(JsonBuilder *builder, const char *key, double number);
void tf_json_add_flag(JsonBuilder *builder, const char *key, gboolean flag);

/* These two add an array of strings. The second writes only the first `limit` IDs. */
void tf_json_add_texts(JsonBuilder *builder, const char *key, const GPtrArray *texts);
void tf_json_add_ids(JsonBuilder *builder, const char *key, const TfIds *ids, guint limit);

/* These two open a member, which the caller fills and ends. */
void tf_json_begin_object(JsonBuilder *builder, const char *key);
void tf_json_begin_array(JsonBuilder *builder, const char *key);

/* Returns the document of a complete `builder`, indented and with a final newline. The caller frees
 * the string. */
char *tf_json_finish(JsonBuilder *builder);

/* Writes the text of tf_json_finish() to `path`, atomically. */
gboolean tf_json_save(JsonBuilder *builder, const char *path, GError **error);
