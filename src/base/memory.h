/* Finds out how much memory is free. Linux grants memory that it does not have and kills the
 * program that then uses it, so code whose memory grows with a file checks here first. */

#pragma once

#include <glib.h>

/* Returns the bytes that this process can still allocate without swapping or being killed: the
 * least of what the system has available and what the control groups of the process allow. Returns
 * G_MAXUINT64 if that is unknown. `root` is the folder that holds proc and sys, normally "/". */
guint64 tf_memory_get_available(const char *root);

/* Returns TRUE if `bytes` and a reserve of 64 MiB are free. Otherwise it sets TF_ERROR_MEMORY, with
 * a message that says a file is too large but does not name the file. A check takes about 0.1 ms.
 * For tests, the variable TRIFUSE_SYSTEM_ROOT names a folder that stands in for "/". */
gboolean tf_memory_check_free(guint64 bytes, GError **error);
