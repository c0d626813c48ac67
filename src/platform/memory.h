/* Asks the system how much memory is free, and for huge pages. */

#pragma once

#include <glib.h>

/* Returns the bytes that this process can still allocate without swapping or being killed: the
 * least of what the system has available and what the control groups of the process allow. Returns
 * G_MAXUINT64 if that is unknown. */
guint64 tf_platform_get_free_memory(void);

/* Asks for huge pages under a block that has not been written yet, if it has at least 4 MiB. Sparse
 * products and transposes access their matrices at scattered places, and with small pages each
 * access would miss the TLB. */
void tf_platform_prefer_huge_pages(gpointer memory, gsize size);
