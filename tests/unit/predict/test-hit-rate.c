#include "predict/hit-rate-text.h"

#include <math.h>

static void
test_hit_rates(void)
{
  const TfCalibration calibration = {
      .annotated = {4, {0, 1, 1, 3}, {0.125F, 0.25F, 0.5F, 1}, TF_RATE_FROM_HIDDEN}};
  static const double expected[][2] = {{-5, 0.125}, {0, 0.125}, {0.5, 0.1875},
                                       {1, 0.5},    {2, 0.75},  {9, 1}};

  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpfloat(tf_calibration_get_rate(&calibration, expected[i][0], TRUE), ==,
                      expected[i][1]);
  g_assert_true(isnan(tf_calibration_get_rate(&calibration, 1, FALSE)));
  g_assert_true(isnan(tf_calibration_get_rate(&calibration, NAN, TRUE)));
  g_assert_true(isnan(tf_calibration_get_rate(NULL, 1, TRUE)));
}

static void
test_wording(void)
{
  TfCalibration calibration = {.annotated = {.count = 1, .basis = TF_RATE_FROM_TIME}};

  g_assert_cmpstr(tf_hit_curve_get_basis_key(&calibration.annotated), ==, "pairs_added_later");
  g_assert_null(tf_hit_curve_get_basis_key(&calibration.unannotated));
  g_assert_nonnull(strstr(tf_explain_hit_rate(&calibration.annotated), "added later"));
  g_assert_nonnull(strstr(tf_explain_hit_rate_briefly(&calibration.annotated), "added later"));
  g_assert_nonnull(strstr(tf_explain_hit_rate(&calibration.unannotated), "not the chance"));

  g_autofree char *hidden = tf_explain_unannotated_rate(&calibration, "Gene", "Term");
  calibration.is_from_release_1 = TRUE;
  g_autofree char *old = tf_explain_unannotated_rate(&calibration, "Gene", "Term");
  calibration.unannotated.basis = TF_RATE_FROM_TIME;
  g_autofree char *timed = tf_explain_unannotated_rate(&calibration, "Gene", "Term");
  g_assert_nonnull(strstr(hidden, "allows for"));
  g_assert_nonnull(strstr(old, "overstates"));
  g_assert_nonnull(strstr(timed, "later"));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/hit-rate/interpolation", test_hit_rates);
  g_test_add_func("/hit-rate/wording", test_wording);
  return g_test_run();
}
