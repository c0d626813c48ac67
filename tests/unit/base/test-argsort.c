#include "base/argsort.h"
#include "base/random.h"
#include "predict/hit-rate.h"
#include "predict/top-pairs.h"

#include <math.h>

static void
test_keys_rise_with_their_values(void)
{
  static const float rising[] = {NAN, -INFINITY, -2, -1e-40F, 0, 1e-40F, 1, 1e30F, INFINITY};

  for (gsize i = 1; i < G_N_ELEMENTS(rising); i++)
    g_assert_cmpuint(tf_order_key(rising[i - 1]), <, tf_order_key(rising[i]));
  g_assert_cmpuint(tf_order_key(-0.0F), ==, tf_order_key(0));
}

static void
test_sort_is_stable(void)
{
  TfRandom random = tf_random_make(1, 0);

  for (guint count = 0; count < 3000; count = 2 * count + 1) {
    g_autofree guint *order = tf_order_new(count);
    g_autofree guint32 *keys = g_new(guint32, count + 1);

    for (guint i = 0; i < count; i++)
      keys[i] = tf_random_next(&random) & 0xc0030003U;

    g_autofree guint32 *scratch = g_memdup2(keys, count * sizeof *keys);
    tf_order_sort(order, scratch, count);
    for (guint i = 1; i < count; i++) {
      g_assert_cmpuint(keys[order[i - 1]], <=, keys[order[i]]);
      g_assert_true(keys[order[i - 1]] < keys[order[i]] || order[i - 1] < order[i]);
    }
  }
}

/* Pair i scores −(i / 10), so with ties going to the lower row the best are the first. */
static void
test_best_ignores_the_order_of_arrival(void)
{
  const guint count = 500;
  TfRandom random = tf_random_make(2, 0);

  for (guint wanted = 0; wanted < 2 * count; wanted = 3 * wanted + 1) {
    g_autofree guint *arrival = tf_random_permutation(&random, count);
    g_auto(TfBest) best = tf_best_make(wanted);

    for (guint i = 0; i < count; i++)
      tf_best_offer(&best, (TfScoredPair){arrival[i], 0, -floorf((float)arrival[i] / 10)});
    tf_best_offer(&best, (TfScoredPair){count, 0, NAN});
    tf_best_trim(&best);
    g_assert_cmpuint(best.count, ==, MIN(wanted, count));
    for (gsize i = 0; i < best.count; i++)
      g_assert_cmpuint(best.pairs[i].row, <, best.count);
  }
}

static void
test_hit_rates(void)
{
  const TfCalibration calibration = {.annotated = {4, {0, 1, 1, 3}, {0.125F, 0.25F, 0.5F, 1}}};
  static const double expected[][2] = {{-5, 0.125}, {0, 0.125}, {0.5, 0.1875},
                                       {1, 0.5},    {2, 0.75},  {9, 1}};

  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpfloat(tf_calibration_get_rate(&calibration, expected[i][0], TRUE), ==,
                      expected[i][1]);
  g_assert_true(isnan(tf_calibration_get_rate(&calibration, 1, FALSE)));
  g_assert_true(isnan(tf_calibration_get_rate(&calibration, NAN, TRUE)));
  g_assert_true(isnan(tf_calibration_get_rate(NULL, 1, TRUE)));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/order/keys", test_keys_rise_with_their_values);
  g_test_add_func("/order/stable", test_sort_is_stable);
  g_test_add_func("/order/best", test_best_ignores_the_order_of_arrival);
  g_test_add_func("/order/hit-rates", test_hit_rates);
  return g_test_run();
}
