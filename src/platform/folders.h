/* Knows where the program lies, and which folders a sandbox keeps from it. */

#pragma once

#include <glib.h>

/* Returns the folder that holds the system's proc and sys, which is "/". Tests name another in the
 * variable TRIFUSE_SYSTEM_ROOT. */
const char *tf_platform_get_system_root(void);

/* Returns the new path of the running program, or NULL if the system does not tell. */
char *tf_platform_get_program(void);

/* These two return where the program's own data and its translations are installed. */
const char *tf_platform_get_data_folder(void);
const char *tf_platform_get_locale_folder(void);

/* Returns whether the program runs in a Flatpak that may not see the absolute `path`. */
gboolean tf_platform_may_be_outside_sandbox(const char *path);
