#include "base/random.h"
#include "render/chart/axis.h"
#include "support/scratch.h"

static void
assert_labels(TfScale scale, double low, double high, guint max_ticks, const char *expected)
{
  TfAxisTicks ticks =
      tf_axis_ticks_make(scale, (TfExtent){low, high}, TF_EXTENT_EMPTY, 0, max_ticks);
  g_autoptr(GString) labels = g_string_new(NULL);
  for (guint i = 0; i < ticks.n_ticks; i++)
    g_string_append_printf(labels, "%s%s", i > 0 ? " " : "", ticks.labels[i].text);
  g_assert_cmpstr(labels->str, ==, expected);
}

static void
test_round_ticks(void)
{
  assert_labels(TF_SCALE_LINEAR, 0, 1, 6, "0 0.2 0.4 0.6 0.8 1.0");
  assert_labels(TF_SCALE_LINEAR, -0.13, 0.31, 5, "−0.1 0 0.1 0.2 0.3");
  assert_labels(TF_SCALE_LINEAR, 0.5012, 0.5049, 4, "0.502 0.503 0.504");
  assert_labels(TF_SCALE_PERCENT, 0, 1, 3, "0% 50% 100%");
  assert_labels(TF_SCALE_WHOLE, 1, 3, 10, "1 2 3");
  assert_labels(TF_SCALE_LINEAR, 0, 1.6e12, 4, "0 5×10¹¹ 10¹² 1.5×10¹²");
}

static void
test_log_ticks(void)
{
  assert_labels(TF_SCALE_LOG, 1, 100, 8, "1 2 5 10 20 50 100");
  assert_labels(TF_SCALE_LOG, 0.01, 100, 5, "0.01 0.1 1 10 100");
  assert_labels(TF_SCALE_LOG, 1e-12, 1e12, 3, "10⁻⁷ 1 10⁷");
  assert_labels(TF_SCALE_LOG, 41, 79, 6, "50 60 70");

  TfAxisTicks ticks = tf_axis_ticks_make(TF_SCALE_LOG, (TfExtent){1, 100}, TF_EXTENT_EMPTY, 0, 5);
  g_assert_cmpfloat_with_epsilon(tf_axis_ticks_locate(&ticks, 10), 0.5, 1e-12);
}

static void
test_degenerate_ranges(void)
{
  assert_labels(TF_SCALE_LINEAR, INFINITY, -INFINITY, 3, "0 0.5 1.0");
  assert_labels(TF_SCALE_LOG, INFINITY, -INFINITY, 4, "1 2 5 10");
  assert_labels(TF_SCALE_LINEAR, 0, 0, 3, "0 0.5 1.0");
  assert_labels(TF_SCALE_LINEAR, 5, 5, 3, "4.5 5.0 5.5");
  assert_labels(TF_SCALE_WHOLE, 1, 1, 5, "1");
  assert_labels(TF_SCALE_LINEAR, 1e12, 1e12 + 1, 3, "9×10¹¹ 10¹² 1.1×10¹²");

  TfExtent extent = TF_EXTENT_EMPTY;
  const double values[] = {NAN, 2, INFINITY, -G_MAXDOUBLE, 3};
  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    tf_extent_include(&extent, values[i]);
  g_assert_true(extent.low == 2 && extent.high == 3);
}

static void
test_fixed_ends(void)
{
  TfAxisTicks ticks =
      tf_axis_ticks_make(TF_SCALE_LINEAR, (TfExtent){0.2, 2}, (TfExtent){0, 1}, 0.1, 5);
  g_assert_cmpfloat(ticks.from, ==, 0);
  g_assert_cmpfloat_with_epsilon(ticks.to, 2.2, 1e-12);
}

static void
test_values(void)
{
  g_assert_cmpstr(tf_scale_format(TF_SCALE_LINEAR, 0.123456, 4).text, ==, "0.1235");
  g_assert_cmpstr(tf_scale_format(TF_SCALE_LINEAR, -12, 4).text, ==, "−12");
  g_assert_cmpstr(tf_scale_format(TF_SCALE_LINEAR, 9.9999e11, 3).text, ==, "10¹²");
  g_assert_cmpstr(tf_scale_format(TF_SCALE_PERCENT, 0.256, 3).text, ==, "25.6%");
  g_assert_cmpstr(tf_scale_format(TF_SCALE_LOG, NAN, 3).text, ==, "–");
}

/* Whatever the range, it is covered, and the ticks rise within it under different labels. */
static void
test_any_range(void)
{
  TfRandom random = tf_random_make(1, 0);
  for (guint trial = 0; trial < 5000; trial++) {
    TfScale scale = trial % 2 ? TF_SCALE_LOG : TF_SCALE_LINEAR;
    double low = pow(10, 30 * tf_random_unit(&random) - 15);
    double high = low * (1 + pow(10, 24 * tf_random_unit(&random) - 14));
    TfExtent data = trial % 4 == 0 ? (TfExtent){-high, -low} : (TfExtent){low, high};
    guint max_ticks = 3 + tf_random_below(&random, TF_MAX_TICKS - 2);
    TfAxisTicks ticks = tf_axis_ticks_make(scale, data, TF_EXTENT_EMPTY, 0.04, max_ticks);

    g_assert_true(ticks.from < data.low && data.high < ticks.to);
    g_assert_true(ticks.n_ticks >= 1 && ticks.n_ticks <= max_ticks);
    for (guint i = 0; i < ticks.n_ticks; i++) {
      g_assert_cmpfloat(fabs(tf_axis_ticks_locate(&ticks, ticks.ticks[i]) - 0.5), <, 0.5001);
      g_assert_true(i == 0 || ticks.ticks[i] > ticks.ticks[i - 1]);
      g_assert_true(i == 0 || !g_str_equal(ticks.labels[i].text, ticks.labels[i - 1].text));
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/axis/round-ticks", test_round_ticks);
  g_test_add_func("/axis/log-ticks", test_log_ticks);
  g_test_add_func("/axis/degenerate-ranges", test_degenerate_ranges);
  g_test_add_func("/axis/fixed-ends", test_fixed_ends);
  g_test_add_func("/axis/values", test_values);
  g_test_add_func("/axis/any-range", test_any_range);
  return g_test_run();
}
