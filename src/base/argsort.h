/* Sorts indices by 32-bit keys or by floats, with a stable radix sort in linear time, and doubles
 * by value. */

#pragma once

#include <glib.h>
#include <math.h>

/* Returns an integer key whose order is that of `value`. NaN gets 0, below every number. */
static inline guint32
tf_argsort_key(float value)
{
  const guint32 sign = 0x80000000U;
  union {
    float value;
    guint32 bits;
  } number = {value + 0.0F}; /* the sum turns −0 into 0 */

  if (isnan(value))
    return 0;
  return number.bits & sign ? ~number.bits : number.bits | sign;
}

/* Returns a new array of 0, 1, …, `count` − 1, which the caller frees with g_free(). */
guint *tf_argsort_new_indices(gsize count);

/* Sorts `order` by rising keys, where keys[i] belongs to order[i], and leaves `keys` undefined.
 * Ties keep their order. This is a radix sort from the least significant digit, with digits of 11
 * bits. It makes at most three passes, so it takes O(count) time, and 8 more bytes for each
 * item. */
void tf_argsort(guint *order, guint32 *keys, gsize count);

/* Returns the positions of `values`, from the largest value to the smallest, as a new array that
 * the caller frees with g_free(). Ties keep their order, and NaN comes last. */
guint *tf_argsort_descending(const float *values, gsize count);

/* These two sort `values`, none of which may be NaN, in rising order. */
void tf_sort_floats(float *values, gsize count);
void tf_sort_doubles(double *values, gsize count);

/* Orders the guint values that `a` and `b` point to, rising, for qsort() and its like. */
int tf_compare_guints(gconstpointer a, gconstpointer b);
