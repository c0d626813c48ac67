/* Keeps the list of recently used studies in the user's settings. */

#pragma once

#include <glib.h>

/* This key of the settings holds the list; watch it to hear of changes. */
#define TF_RECENT_KEY "recent-studies"

/* Returns the paths of the studies that were last opened or saved, the latest first. The caller
 * frees them with g_strfreev(). */
GStrv tf_recent_list(void);

void tf_recent_add(const char *path);
void tf_recent_remove(const char *path);
