#pragma once

#include "explore/result-table.h"

#include <json-glib/json-glib.h>

/* Each shows the first `most` lines, or all if that is 0. */
void tf_listing_print(const TfListing *listing, guint most);
void tf_listing_add_json(JsonBuilder *builder, const char *key, const TfListing *listing,
                         guint most);
