#pragma once

#include <glib.h>

gpointer tf_align_up(gpointer memory, gsize alignment);

/* Asks for huge pages under a large block that has not been written yet. Sparse
 * products and transposes reach all over their matrices, and small pages would each miss the TLB.
 */
void tf_prefer_huge_pages(gpointer memory, gsize size);
