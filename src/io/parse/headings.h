/* Recognizes what a column holds from the words of its heading. */

#pragma once

#include <glib.h>

gboolean tf_heading_names_ids(const char *heading);
gboolean tf_heading_names_labels(const char *heading);
gboolean tf_heading_names_weights(const char *heading);
gboolean tf_heading_names_link_kinds(const char *heading);
