#include "fit/lists/list-recovery.h"

#include "base/parallel.h"
#include "fit/lists/list-weights-private.h"
#include "fit/lists/score-curve-private.h"

/* The sums have a spread near 1. Closer ones differ only by what the solver left undone. */
#define TIE 1e-5

typedef struct {
  const TfListSignals *signals;
  GArray *recoveries;
  const TfProgress *progress;
} Folds;

static double
count_above(const TfListSignals *signals, const float *totals, double own)
{
  gsize halves = 0;

  for (guint row = 0; row < signals->count; row++)
    if (signals->folds[row] == TF_LIST_NO_FOLD)
      halves += (totals[row] > own + TIE) + (totals[row] >= own - TIE);
  return (double)halves / 2;
}

static gboolean
hide_fold(gsize index, gpointer data, GError **error)
{
  const Folds *folds = data;
  const TfListSignals *signals = folds->signals;
  guint hidden = (guint)index;
  g_autoptr(TfDense) sums = tf_list_signals_sum(signals, hidden);
  g_autofree float *totals = g_new(float, signals->count);

  g_free(tf_list_weights_learn(signals, sums, hidden, totals));

  TfScoreCurve curve = tf_score_curve_fit(signals, hidden, totals);
  for (guint i = 0; i < folds->recoveries->len; i++) {
    TfListRecovery *member = &g_array_index(folds->recoveries, TfListRecovery, i);

    if (signals->folds[member->row] == hidden) {
      member->score = tf_score_curve_apply(&curve, totals[member->row]);
      member->above = count_above(signals, totals, totals[member->row]);
    }
  }
  return tf_progress_check(folds->progress, error);
}

GArray *
tf_list_recover(const TfScaledProblem *scaled_problem, guint column, const TfProgress *progress,
                GError **error)
{
  g_auto(TfListSources) sources = tf_list_sources_make(scaled_problem);
  g_autoptr(TfListSignals) signals = tf_list_signals_new(&sources, column, progress, error);
  g_autoptr(GArray) recoveries = g_array_new(FALSE, FALSE, sizeof(TfListRecovery));

  if (!signals)
    return NULL;
  for (guint row = 0; row < signals->count; row++)
    if (signals->folds[row] != TF_LIST_NO_FOLD)
      g_array_append_vals(recoveries, &(TfListRecovery){.row = row}, 1);
  if (!tf_parallel_try(MIN(signals->n_members, TF_LIST_FOLDS), hide_fold,
                       &(Folds){signals, recoveries, progress}, error))
    return NULL;
  return g_steal_pointer(&recoveries);
}
