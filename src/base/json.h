#pragma once

#include "base/ids.h"

#include <json-glib/json-glib.h>

/* Each adds a member to the open object of `builder`. Text that is NULL, or a number that is not
 * finite, adds none: JSON has no NaN. */
void tf_json_add_text(JsonBuilder *builder, const char *key, const char *text);
void tf_json_add_count(JsonBuilder *builder, const char *key, gint64 count);
void tf_json_add_number(JsonBuilder *builder, const char *key, double number);
void tf_json_add_flag(JsonBuilder *builder, const char *key, gboolean flag);
void tf_json_add_texts(JsonBuilder *builder, const char *key, const GPtrArray *texts);
void tf_json_add_ids(JsonBuilder *builder, const char *key, const TfIds *ids, guint most);

/* Each opens a member, for the caller to fill and end. */
void tf_json_begin_object(JsonBuilder *builder, const char *key);
void tf_json_begin_array(JsonBuilder *builder, const char *key);

/* What a complete `builder` holds, indented and with a final line end. */
char *tf_json_finish(JsonBuilder *builder);
gboolean tf_json_save(JsonBuilder *builder, const char *path, GError **error);
