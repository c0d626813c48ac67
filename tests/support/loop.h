#pragma once

#include <glib.h>

/* Runs the main loop until `condition` holds. */
#define TF_TEST_WAIT_FOR(condition)                                                                \
  for (gint64 began = g_get_monotonic_time();                                                      \
       tf_test_keep_waiting(!(condition), began, #condition);)                                     \
  continue

/* One turn of such a wait, which fails the test if it `began` too long ago. */
gboolean tf_test_keep_waiting(gboolean is_unmet, gint64 began, const char *awaited);

/* A handler, to connect swapped, that counts the emissions of a signal. */
void tf_test_count(guint *count);
