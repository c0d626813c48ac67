/* Helps with the shortcuts that use the system's primary modifier; see platform/keys.h. */

#pragma once

#include <gtk/gtk.h>

/* Returns the primary modifier as the user's keyboard names it, with what joins it to a key, such
 * as "Ctrl+". The string is static. */
const char *tf_shortcuts_get_prefix(void);

/* Returns a new builder for the resource at `path`, in which <Primary> stands for that modifier. */
GtkBuilder *tf_shortcuts_load(const char *path);
