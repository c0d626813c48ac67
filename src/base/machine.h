#pragma once

#include <glib.h>

/* The bytes that this process can still take without swapping or being killed: the least of what
 * the system has available and what its control groups allow. G_MAXUINT64 where that is unknown.
 * `root` is the folder that holds proc and sys, "/" for this machine. */
guint64 tf_machine_available_memory(const char *root);
