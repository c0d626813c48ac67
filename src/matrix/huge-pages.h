/* Aligns the memory of matrices, and asks the system for huge pages under the large ones. */

#pragma once

#include <glib.h>

/* Returns the first address at or after `memory` that is a multiple of `alignment`. */
gpointer tf_align_up(gpointer memory, gsize alignment);

/* Asks for huge pages under a block that has not been written yet, if it has at least 4 MiB. Sparse
 * products and transposes access their matrices at scattered places, and with small pages each
 * access would miss the TLB. */
void tf_prefer_huge_pages(gpointer memory, gsize size);
