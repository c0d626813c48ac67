#pragma once

#include <gio/gio.h>

/* A file that replaces its destination only once all of it is on disk. Dropped without a commit,
 * or after a failed write, it leaves any earlier file whole. */
typedef struct TfOutput TfOutput;

TfOutput *tf_output_open(const char *path, GError **error);

/* Write errors are kept for the commit to report. */
void tf_output_write(TfOutput *output, const void *bytes, gsize size);
void tf_output_text(TfOutput *output, const char *text);

/* Where the content waits, for a library that wants to write to a path itself. */
const char *tf_output_get_draft_path(TfOutput *output);

gboolean tf_output_commit(TfOutput *output, GError **error);
void tf_output_free(TfOutput *output);

/* Opens, writes and commits. */
gboolean tf_output_save(const char *path, const void *bytes, gsize size, GError **error);

/* Whether `path` can be opened, to ask before long work. It changes nothing. */
gboolean tf_output_try(const char *path, GError **error);

/* FALSE if there is something at `path` other than a file that the user may write. */
gboolean tf_output_may_replace(const char *path, GError **error);

/* Sets the error for a value of errno, and returns FALSE. */
gboolean tf_output_refuse(const char *path, int code, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfOutput, tf_output_free)
