#pragma once

#include <glib.h>

/* A key that rises with `value`. NaN gets 0, below every number. */
guint32 tf_argsort_key(float value);

/* 0, 1, 2 and so on. */
guint *tf_argsort_new_indices(gsize count);

/* Sorts `order` by rising keys, where keys[i] belongs to order[i], and leaves `keys` undefined.
 * Ties keep their order. A radix sort: three passes, whatever the data. */
void tf_argsort(guint *order, guint32 *keys, gsize count);

/* The positions of `values`, that of the largest first. Ties keep their order; NaN comes last. */
guint *tf_argsort_descending(const float *values, gsize count);
