#pragma once

#include <json-glib/json-glib.h>

/* An error names the line and the column. */
JsonNode *tf_json_parse(const char *text, gsize length, GError **error);

/* One line for each member of `root`, and for each object in a list there, so that one change to a
 * study changes one line. Numbers take the fewest digits that lose nothing. */
char *tf_json_print(JsonNode *root);
