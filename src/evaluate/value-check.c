#include "evaluate/value-check.h"

TfValueCheck *
tf_value_check_new(const TfProblem *problem, guint folds, const TfProgress *progress,
                   GError **error)
{
  g_return_val_if_reached(NULL);
}

TfValueCheck *
tf_value_check_ref(TfValueCheck *check)
{
  return g_atomic_rc_box_acquire(check);
}

static void
clear(gpointer data)
{
  TfValueCheck *check = data;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_free(check->by_kind[kind].columns);
    g_free(check->by_kind[kind].points);
  }
}

void
tf_value_check_unref(TfValueCheck *check)
{
  g_atomic_rc_box_release_full(check, clear);
}
