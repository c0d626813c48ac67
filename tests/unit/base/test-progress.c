#include "base/progress.h"
#include "support/scratch.h"

static void
remember(const char *stage, double fraction, gpointer data)
{
  *(double *)data = fraction;
}

static void
test_slices_nest(void)
{
  double seen = -1;
  TfProgress whole = tf_progress_make(NULL, remember, &seen);
  TfProgress half = tf_progress_slice(&whole, 0.5, 1);
  TfProgress quarter = tf_progress_slice(&half, 0, 0.5);
  TfProgress quiet = tf_progress_quiet(&quarter);

  tf_progress_report(&quiet, "stage", 0.5);
  g_assert_cmpfloat(seen, ==, -1);
  tf_progress_report(&quarter, "stage", 0.5);
  g_assert_cmpfloat(seen, ==, 0.625);
  tf_progress_report(&quarter, NULL, 7);
  g_assert_cmpfloat(seen, ==, 0.75);
}

static void
test_stopping_reaches_every_slice(void)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress whole = tf_progress_make(cancellable, NULL, NULL);
  TfProgress slice = tf_progress_slice(&whole, 0, 0.5);
  TfProgress quiet = tf_progress_quiet(&slice);
  TfProgress of_nothing = tf_progress_slice(NULL, 0, 1);

  g_assert_true(tf_progress_check(&quiet, NULL));
  g_cancellable_cancel(cancellable);
  g_assert_false(tf_progress_check(&quiet, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_true(tf_progress_check(NULL, NULL) && tf_progress_check(&of_nothing, NULL));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/progress/slices-nest", test_slices_nest);
  g_test_add_func("/progress/stopping-reaches-every-slice", test_stopping_reaches_every_slice);
  return g_test_run();
}
