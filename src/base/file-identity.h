/* Tells files apart by what they are rather than by their names, so that links and renames deceive
 * nobody. */

#pragma once

#include <gio/gio.h>

/* Returns whether the paths are equal or lead to one file. */
gboolean tf_file_is_same(const char *path, const char *other);

/* Returns the new absolute path to which a write to `path` would go. That is `path` itself unless
 * it is a symbolic link, whose target need not exist. */
char *tf_file_follow_link(const char *path);

/* Returns a new array with the identity of the file at `path`, and then that of each folder above
 * it. The string is empty for one that does not exist. */
GStrv tf_file_list_identities(const char *path);

/* Returns the new path of the file that had those `identities` while it was at `path`, or NULL. It
 * follows renames of the file and of the folders above it. A move into another folder is followed
 * only if the moved folder lies above `hint`, which may be NULL.
 *
 * A file system reuses identities, so the caller checks that the file is the one it knew. */
char *tf_file_find_moved(const char *path, const char *const *identities, const char *hint);
