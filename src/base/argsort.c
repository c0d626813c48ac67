#include "base/argsort.h"

#include <stdlib.h>

#define DIGIT_BITS 11
#define N_DIGITS (1U << DIGIT_BITS)

guint *
tf_argsort_new_indices(gsize count)
{
  guint *order = g_new(guint, MAX(count, 1));

  for (gsize i = 0; i < count; i++)
    order[i] = i;
  return order;
}

void
tf_argsort(guint *order, guint32 *keys, gsize count)
{
  if (count < 2)
    return;

  g_autofree guint *moved_order = g_new(guint, count);
  g_autofree guint32 *moved_keys = g_new(guint32, count);

  for (guint shift = 0; shift < 32; shift += DIGIT_BITS) {
    gsize starts[N_DIGITS + 1] = {0};

    for (gsize i = 0; i < count; i++)
      starts[(keys[i] >> shift) % N_DIGITS + 1]++;
    if (starts[(keys[0] >> shift) % N_DIGITS + 1] == count)
      continue;
    for (guint digit = 1; digit < N_DIGITS; digit++)
      starts[digit] += starts[digit - 1];
    for (gsize i = 0; i < count; i++) {
      gsize to = starts[(keys[i] >> shift) % N_DIGITS]++;

      moved_order[to] = order[i];
      moved_keys[to] = keys[i];
    }
    memcpy(order, moved_order, count * sizeof *order);
    memcpy(keys, moved_keys, count * sizeof *keys);
  }
}

guint *
tf_argsort_descending(const float *values, gsize count)
{
  guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *keys = g_new(guint32, count + 1);

  for (gsize i = 0; i < count; i++)
    keys[i] = ~tf_argsort_key(values[i]);
  tf_argsort(order, keys, count);
  return order;
}

void
tf_sort_floats(float *values, gsize count)
{
  g_autofree float *given = g_memdup2(values, count * sizeof *values);
  g_autofree guint *order = tf_argsort_descending(values, count);

  for (gsize i = 0; i < count; i++)
    values[i] = given[order[count - 1 - i]];
}

static int
compare_doubles(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void
tf_sort_doubles(double *values, gsize count)
{
  qsort(values, count, sizeof *values, compare_doubles);
}

int
tf_compare_guints(gconstpointer a, gconstpointer b)
{
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}
