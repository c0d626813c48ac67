#include "base/progress.h"

TfProgress
tf_progress_make(GCancellable *cancellable, TfProgressFunc func, gpointer data)
{
  return (TfProgress){cancellable, func, data, 0, 1};
}

static double
overall(const TfProgress *progress, double fraction)
{
  return progress->from + (progress->to - progress->from) * CLAMP(fraction, 0, 1);
}

TfProgress
tf_progress_slice(const TfProgress *progress, double from, double to)
{
  if (!progress)
    return tf_progress_make(NULL, NULL, NULL);
  return (TfProgress){progress->cancellable, progress->func, progress->data,
                      overall(progress, from), overall(progress, to)};
}

TfProgress
tf_progress_quiet(const TfProgress *progress)
{
  return tf_progress_make(progress ? progress->cancellable : NULL, NULL, NULL);
}

void
tf_progress_report(const TfProgress *progress, const char *stage, double fraction)
{
  if (progress && progress->func)
    progress->func(stage, overall(progress, fraction), progress->data);
}

gboolean
tf_progress_check(const TfProgress *progress, GError **error)
{
  return !progress || !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}
