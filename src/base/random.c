#include "base/random.h"

#include <math.h>

double
tf_random_normal(TfRandom *random)
{
  double radius = sqrt(-2 * log(1 - tf_random_unit(random)));

  return radius * cos(2 * G_PI * tf_random_unit(random));
}

guint *
tf_random_permutation(TfRandom *random, guint count)
{
  guint *order = g_new(guint, MAX(count, 1));

  for (guint i = 0; i < count; i++) {
    gsize other = tf_random_below(random, (gsize)i + 1);

    order[i] = i;
    order[i] = order[other];
    order[other] = i;
  }
  return order;
}
