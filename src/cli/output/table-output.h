/* Prints a result table as text, or adds it to a JSON document. */

#pragma once

#include "explore/result-table.h"

#include <json-glib/json-glib.h>

/* Each shows the first `most` lines, or all if that is 0. */
void tf_result_table_print(const TfResultTable *results, guint most);
void tf_result_table_add_json(JsonBuilder *builder, const char *key, const TfResultTable *results,
                              guint most);
