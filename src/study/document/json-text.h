/* Parses and prints the JSON text of a study file. */

#pragma once

#include <json-glib/json-glib.h>

/* Returns a new tree, or NULL with an error that names the line and the column. It skips a byte
 * order mark, and rejects text that is not UTF-8 or is nested too deeply. */
JsonNode *tf_json_parse(const char *text, gsize length, GError **error);

/* Returns `root` as a new string, with a line for each of its members and for each element of a
 * list there, so that one change to a study changes one line. Numbers get the fewest digits that
 * lose nothing. */
char *tf_json_print(JsonNode *root);
