/* Wraps the calls on files for which GLib has no portable form. Those that fail set errno. */

#pragma once

#include <glib.h>
#include <stdio.h>

/* Returns a new absolute path without symbolic links, or NULL if `path` leads to nothing. */
char *tf_platform_resolve_path(const char *path);

gboolean tf_platform_is_writable(const char *path);

/* Creates a file named after `pattern`, whose XXXXXX is replaced, and opens it for writing. */
FILE *tf_platform_create_temp_file(char *pattern);

/* Flushes the entries of `folder` to disk, so that a rename outlasts a power cut. */
void tf_platform_sync_folder(const char *folder);

/* Opens a regular file for tf_platform_read(), and returns a descriptor for g_close(), or -1.
 * Anything else at `path`, such as a folder or a named pipe, gives EISDIR. */
int tf_platform_open_regular_file(const char *path, guint64 *size);
gssize tf_platform_read(int descriptor, void *buffer, gsize size);

/* Locks the file `path`, which is created if need be, until `*descriptor` is closed or the process
 * dies. `*descriptor` is -1 or from an earlier call. Returns FALSE only if the lock is held
 * elsewhere, so that the caller can go on where the file system has no locks. */
gboolean tf_platform_lock_file(const char *path, int *descriptor);
