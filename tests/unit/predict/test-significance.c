#include "base/argsort.h"
#include "base/random.h"
#include "predict/modules/significance.h"

#include <math.h>

#define TRIALS 200
#define MOST_TESTS 30

/* The expected values were summed in exact integer arithmetic. */
static void
test_known_tails(void)
{
  static const struct {
    TfSetOverlap overlap;
    double log_tail;
  } cases[] = {
      {{4, 10, 5, 50}, -5.500795782790824},
      {{1, 5, 4, 52}, -1.0754095610281489}, /* at least one ace in a hand of poker */
      {{18, 21, 36, 1800}, -68.34615568134375},
      {{500, 500, 500, 20000}, -2334.123232298715},
      {{5, 3000, 4000, 20000}, 0},
      {{0, 10, 5, 50}, 0},
      {{5, 10, 45, 50}, 0},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpfloat_with_epsilon(tf_hypergeometric_log_tail(cases[i].overlap), cases[i].log_tail,
                                   1e-8);
  g_assert_cmpfloat(exp(tf_hypergeometric_log_tail((TfSetOverlap){6, 10, 5, 50})), ==, 0);
}

/* The tails from 1 on add up to the mean overlap. */
static void
test_tails_are_a_distribution(void)
{
  TfRandom random = tf_random_make(1, 0);

  for (guint trial = 0; trial < TRIALS; trial++) {
    guint all = 1 + tf_random_below(&random, 300);
    guint a = tf_random_below(&random, all + 1);
    guint b = tf_random_below(&random, all + 1);
    double before = 1;
    double sum = 0;

    for (guint shared = 1; shared <= MIN(a, b); shared++) {
      double tail = exp(tf_hypergeometric_log_tail((TfSetOverlap){shared, a, b, all}));

      g_assert_cmpfloat(tail, <=, before + 1e-9);
      g_assert_cmpfloat_with_epsilon(
          tail, exp(tf_hypergeometric_log_tail((TfSetOverlap){shared, b, a, all})), 1e-9);
      sum += tail;
      before = tail;
    }
    g_assert_cmpfloat_with_epsilon(sum, (double)a * b / all, 1e-7);
  }
}

static void
test_known_rates(void)
{
  double values[] = {log(0.001), log(0.008), log(0.039), log(0.041), log(0.042), log(0.9)};
  const double expected[] = {0.006, 0.024, 0.0504, 0.0504, 0.0504, 0.9};

  tf_adjust_log_p_values(values, G_N_ELEMENTS(values), 6);
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    g_assert_cmpfloat_with_epsilon(exp(values[i]), expected[i], 1e-12);
}

static void
test_large_p_values_can_be_left_out(void)
{
  TfRandom random = tf_random_make(2, 0);

  for (guint trial = 0; trial < TRIALS; trial++) {
    double all[MOST_TESTS];
    guint count = 0;

    for (guint i = 0; i < MOST_TESTS; i++)
      all[i] = 3 * log(1 - tf_random_unit(&random));
    tf_sort_doubles(all, MOST_TESTS);
    while (count < MOST_TESTS && all[count] <= log(0.05))
      count++;

    g_autofree double *few = g_memdup2(all, sizeof all);
    tf_adjust_log_p_values(few, count, MOST_TESTS);
    tf_adjust_log_p_values(all, MOST_TESTS, MOST_TESTS);
    for (guint i = 0; i < count; i++) {
      g_assert_cmpfloat(all[i], <=, few[i]);
      g_assert_true(all[i] > log(0.05) || all[i] == few[i]);
    }
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/significance/known-tails", test_known_tails);
  g_test_add_func("/significance/tails-are-a-distribution", test_tails_are_a_distribution);
  g_test_add_func("/significance/known-rates", test_known_rates);
  g_test_add_func("/significance/large-p-values-can-be-left-out",
                  test_large_p_values_can_be_left_out);
  return g_test_run();
}
