#pragma once

#include <glib.h>

/* The way from `folder` to `path`. A path that shares only the root with it, such as that of the
 * installed example, stays absolute: the two would never move together. */
char *tf_path_make_relative(const char *path, const char *folder);

/* The absolute form of `path` as seen from `folder`, which is NULL for the current one. */
char *tf_path_resolve(const char *path, const char *folder);
