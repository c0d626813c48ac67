/* Refuses a file that does not fit into memory. Linux grants memory that it does not have and kills
 * the program that then uses it, so code whose memory grows with a file checks here first. */

#pragma once

#include <glib.h>

/* Returns TRUE if `bytes` and a reserve of 64 MiB are free. Otherwise it sets TF_ERROR_MEMORY, with
 * a message that says a file is too large but does not name the file. A check takes about 0.1 ms.
 */
gboolean tf_memory_check_free(guint64 bytes, GError **error);
