#include "predict/hit-rate.h"

#include <math.h>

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
  g_test_add_func("/hit-rate/interpolation", test_hit_rates);
  return g_test_run();
}
