#pragma once

#include <glib.h>

/* The key in the settings that changes with the list. */
#define TF_RECENT_KEY "recent-studies"

/* The paths of the studies that were last opened or saved, the latest first. */
GStrv tf_recent_list(void);
void tf_recent_add(const char *path);
void tf_recent_remove(const char *path);
