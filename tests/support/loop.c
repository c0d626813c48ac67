#include "support/loop.h"

#define PATIENCE (120 * G_TIME_SPAN_SECOND)
#define PAUSE G_TIME_SPAN_MILLISECOND

gboolean
tf_test_keep_waiting(gboolean is_unmet, gint64 began, const char *awaited)
{
  if (!is_unmet)
    return FALSE;
  if (g_get_monotonic_time() - began > PATIENCE)
    g_error("Waited in vain for %s", awaited);
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(PAUSE);
  return TRUE;
}

void
tf_test_count(guint *count)
{
  (*count)++;
}
