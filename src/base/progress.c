#include "base/progress.h"

TfWork
tf_work_make(GCancellable *cancellable, TfProgressFunc progress, gpointer data)
{
  return (TfWork){cancellable, progress, data, 0, 1};
}

static double
overall(const TfWork *work, double fraction)
{
  return work->from + (work->to - work->from) * CLAMP(fraction, 0, 1);
}

TfWork
tf_work_part(const TfWork *work, double from, double to)
{
  if (!work)
    return tf_work_make(NULL, NULL, NULL);
  return (TfWork){work->cancellable, work->progress, work->data, overall(work, from),
                  overall(work, to)};
}

TfWork
tf_work_quiet(const TfWork *work)
{
  return tf_work_make(work ? work->cancellable : NULL, NULL, NULL);
}

void
tf_work_report(const TfWork *work, const char *stage, double fraction)
{
  if (work && work->progress)
    work->progress(stage, overall(work, fraction), work->data);
}

gboolean
tf_work_check(const TfWork *work, GError **error)
{
  return !work || !g_cancellable_set_error_if_cancelled(work->cancellable, error);
}
