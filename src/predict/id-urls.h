/* Recognizes the IDs of public databases, such as GO, PubMed and UniProt, and links to their
 * pages. */

#pragma once

#include <glib.h>

/* Returns the URL of the page about `id` as a new string, or NULL if the ID is not recognized. A
 * bare number is recognized only if `type_name` says what it numbers. `site`, unless NULL, receives
 * the site's name as a static string. */
char *tf_id_url_find(const char *type_name, const char *id, const char **site);
