#include "config.h"

#include "evaluate/value-check.h"

#include "evaluate/check-fit-private.h"
#include "evaluate/value-check-errors.h"
#include "evaluate/value-holdout.h"
#include "fit/score.h"

#include <glib/gi18n.h>

/* The quick check goes on to further fifths until it has hidden so many. */
#define ENOUGH_CELLS 2000
#define ENOUGH_OBJECTS 60

static guint
count_measured(const TfSparse *target, TfHoldoutKind kind)
{
  g_autofree guint *in_columns = tf_sparse_count_in_columns(target);
  guint count = 0;

  for (guint i = 0; i < (kind == TF_HOLDOUT_COLUMNS ? target->columns : target->rows); i++)
    count += (kind == TF_HOLDOUT_COLUMNS ? in_columns[i] : tf_sparse_count_in_row(target, i)) > 0;
  return count;
}

static guint
count_fits(const TfProblem *problem, TfHoldoutKind kind, guint folds)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;

  if (!tf_value_holdout_is_due(problem, kind))
    return 0;
  if (folds > 0)
    return folds;

  double share = kind == TF_HOLDOUT_PAIRS ? ENOUGH_CELLS / (double)tf_sparse_count(target)
                                          : ENOUGH_OBJECTS / (double)count_measured(target, kind);
  return (guint)ceil(fmin(share, 1) * TF_MIXED_FOLDS);
}

static gboolean
check_fold(TfValueErrors *errors, const TfHoldout *holdout, TfHoldoutKind kind,
           TfProgress *progress, GError **error)
{
  if (tf_sparse_count(holdout->hidden[kind]) == 0 ||
      tf_sparse_count(tf_problem_get_target(holdout->problem)->values) == 0)
    return TRUE;

  g_autoptr(TfModel) model = tf_check_fit(holdout->problem, progress, error);
  return model && tf_value_errors_add(errors, holdout, model, tf_model_score_rows, progress, error);
}

TfValueCheck *
tf_value_check_new(const TfProblem *problem, guint folds, const TfProgress *progress,
                   GError **error)
{
  g_autoptr(TfValueCheck) check = g_atomic_rc_box_new0(TfValueCheck);
  guint fits[TF_N_HOLDOUT_KINDS], total = 0, done = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    total += fits[kind] = count_fits(problem, kind, folds);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_autoptr(TfValueErrors) errors = tf_value_errors_new(problem, kind);

    for (guint fold = 0; fold < fits[kind]; fold++, done++) {
      g_autoptr(TfHoldout) holdout =
          tf_value_holdout_new(problem, kind, fold, folds ? folds : TF_MIXED_FOLDS);
      TfProgress part = tf_progress_slice(progress, (double)done / total, (done + 1.0) / total);
      g_autofree char *stage =
          folds ? g_strdup_printf(_("Cross-validating: fit %u of %u"), done + 1, total)
                : g_strdup(_("Checking the predictions on hidden measurements"));

      tf_progress_report(&part, stage, 0);
      if (folds == 0)
        tf_check_fit_limit_members(holdout->problem);
      if (!check_fold(errors, holdout, kind, &part, error))
        return NULL;
    }
    check->by_kind[kind] = tf_value_errors_summarize(errors);
  }
  return g_steal_pointer(&check);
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
