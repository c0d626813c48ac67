/* Converts between the absolute paths of a study in memory and the relative paths in its file. */

#pragma once

#include <glib.h>

/* Returns `path` relative to `folder`, as a new string. A path that shares only the root with the
 * folder, such as that of the installed example, stays absolute: the two would never move
 * together. */
char *tf_path_make_relative(const char *path, const char *folder);

/* Returns the absolute form of `path` as a new string. A relative path starts at `folder`, or at
 * the current folder if that is NULL. */
char *tf_path_resolve(const char *path, const char *folder);
