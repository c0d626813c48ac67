/* Recognizes what a column holds from the words of its heading. */

#pragma once

#include <glib.h>

/* Returns whether `heading` announces IDs, as "gene", "source" and "accession" do. */
gboolean tf_heading_names_ids(const char *heading);

/* Returns whether `heading` announces display names, as "symbol" and "description" do. */
gboolean tf_heading_names_labels(const char *heading);

/* Returns whether `heading` announces the values of pairs, as "weight" and "score" do. */
gboolean tf_heading_names_weights(const char *heading);

/* Returns whether `heading` announces kinds of links, as "interaction" and "edge type" do. */
gboolean tf_heading_names_link_kinds(const char *heading);

/* Returns whether `heading` names a measured quantity, such as "pIC50" or "viability". */
gboolean tf_heading_names_measurements(const char *heading);
