#pragma once

#include <gio/gio.h>

/* A file that replaces its destination only once all of it is on disk. Dropped without a commit,
 * or after a failed write, it leaves any earlier file whole. */
typedef struct TfAtomicFile TfAtomicFile;

TfAtomicFile *tf_atomic_file_open(const char *path, GError **error);

/* Write errors are kept for the commit to report. */
void tf_atomic_file_write(TfAtomicFile *output, const void *bytes, gsize size);
void tf_atomic_file_write_text(TfAtomicFile *output, const char *text);

/* Where the content waits, for a library that wants to write to a path itself. */
const char *tf_atomic_file_get_temp_path(TfAtomicFile *output);

gboolean tf_atomic_file_commit(TfAtomicFile *output, GError **error);
void tf_atomic_file_free(TfAtomicFile *output);

/* Opens, writes and commits. */
gboolean tf_atomic_file_save(const char *path, const void *bytes, gsize size, GError **error);

/* Whether `path` can be opened, to ask before long work. It changes nothing. */
gboolean tf_atomic_file_check_writable(const char *path, GError **error);

/* FALSE if there is something at `path` other than a file that the user may write. */
gboolean tf_atomic_file_may_replace(const char *path, GError **error);

/* Sets the error for a value of errno, and returns FALSE. */
gboolean tf_atomic_file_set_error(const char *path, int code, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfAtomicFile, tf_atomic_file_free)
