#pragma once

#include <glib.h>

/* The bytes that this process can still take without swapping or being killed: the least of what
 * the system has available and what its control groups allow. G_MAXUINT64 where that is unknown.
 * `root` is the folder that holds proc and sys, "/" for this machine. */
guint64 tf_memory_get_available(const char *root);

/* Linux grants memory that it does not have, and kills the program that then uses it. So whatever
 * grows with a file asks first.
 *
 * FALSE, with TF_ERROR_MEMORY and a sentence about a file that it does not name, unless `bytes`
 * and a reserve are free. It takes about 0.1 ms. For tests, the variable TRIFUSE_SYSTEM_ROOT names
 * a folder that stands in for "/". */
gboolean tf_memory_check_free(guint64 bytes, GError **error);
