#include "base/argsort.h"
#include "base/random.h"

#include <math.h>

static void
test_keys_rise_with_their_values(void)
{
  static const float rising[] = {NAN, -INFINITY, -2, -1e-40F, 0, 1e-40F, 1, 1e30F, INFINITY};

  for (gsize i = 1; i < G_N_ELEMENTS(rising); i++)
    g_assert_cmpuint(tf_argsort_key(rising[i - 1]), <, tf_argsort_key(rising[i]));
  g_assert_cmpuint(tf_argsort_key(-0.0F), ==, tf_argsort_key(0));
}

static void
test_sort_is_stable(void)
{
  TfRandom random = tf_random_make(1, 0);

  for (guint count = 0; count < 3000; count = 2 * count + 1) {
    g_autofree guint *order = tf_argsort_new_indices(count);
    g_autofree guint32 *keys = g_new(guint32, count + 1);

    for (guint i = 0; i < count; i++)
      keys[i] = tf_random_next(&random) & 0xc0030003U;

    g_autofree guint32 *scratch = g_memdup2(keys, count * sizeof *keys);
    tf_argsort(order, scratch, count);
    for (guint i = 1; i < count; i++) {
      g_assert_cmpuint(keys[order[i - 1]], <=, keys[order[i]]);
      g_assert_true(keys[order[i - 1]] < keys[order[i]] || order[i - 1] < order[i]);
    }
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/argsort/keys", test_keys_rise_with_their_values);
  g_test_add_func("/argsort/stable", test_sort_is_stable);
  return g_test_run();
}
