#pragma once

#include <glib.h>

/* The address of the public page about an ID, or NULL if the ID is not recognized. A bare number
 * is recognized only if the name of its type says what it numbers. `site`, if given, receives the
 * name of the site. */
char *tf_id_url_find(const char *type_name, const char *id, const char **site);
