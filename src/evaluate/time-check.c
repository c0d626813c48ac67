#include "config.h"

#include "evaluate/time-check.h"

#include "evaluate/check-fit-private.h"
#include "evaluate/memory-check.h"
#include "evaluate/time-rates-private.h"
#include "fit/kernel/new-columns.h"
#include "matrix/reshape.h"

#include <glib/gi18n.h>

/* The shares of the progress at which the split and the fit end. */
#define SPLIT_END 0.1
#define FIT_END 0.8

gboolean
tf_time_check_is_possible(const TfLoadedStudy *loaded)
{
  TfTimeOptions options = tf_time_options_find(loaded);

  return options.has_later_release || options.suggested;
}

gboolean
tf_time_check_decides(const TfTimeCheck *check, TfHoldoutKind kind)
{
  return check && check->by_kind[kind].hidden >= TF_LEAST_ADDED_PAIRS &&
         !isnan(check->by_kind[kind].model.average_precision);
}

static TfModel *
fit_earlier(const TfProblem *earlier, TfProgress *progress, GError **error)
{
  g_autoptr(TfProblem) problem = tf_problem_copy(earlier);

  tf_check_fit_limit_members(problem);

  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  return tf_run_check_memory(problem, plan, error) ? tf_check_fit(problem, progress, error) : NULL;
}

static const TfIds *
get_terms(const TfProblem *problem)
{
  return problem->types[tf_problem_get_target(problem)->columns].ids;
}

/* The filters saw fewer pairs then, and may have kept other terms. */
static void
match_terms(TfHoldoutMetrics *metrics, const TfIds *then, const TfIds *now)
{
  g_autofree TfTermMeasures *earlier = metrics->terms;

  metrics->n_terms = tf_ids_count(now);
  metrics->terms = g_new(TfTermMeasures, metrics->n_terms);
  for (guint c = 0; c < metrics->n_terms; c++) {
    guint found = tf_ids_find(then, tf_ids_get(now, c));

    metrics->terms[c] = found == TF_NONE ? (TfTermMeasures){0, NAN, NAN, NAN, NAN} : earlier[found];
  }
}

typedef struct {
  const TfTimeSplit *split;
  const TfModel *checked;
  const TfProblem *today;
  const TfProgress *progress;
} Measurement;

static gboolean
measure(const Measurement *measurement, GArray *rows, const guint8 *is_column_judged,
        TfHoldoutMetrics *metrics, GArray *blocks, GError **error)
{
  const TfTimeSplit *split = measurement->split;
  g_autoptr(TfEvaluationSet) set =
      tf_evaluation_set_new(split->earlier, rows, split->added, split->undated, is_column_judged);

  if (!tf_holdout_metrics_measure_set(metrics, measurement->checked, set, blocks,
                                      measurement->progress, error))
    return FALSE;
  match_terms(metrics, get_terms(split->earlier), get_terms(measurement->today));
  return TRUE;
}

/* Within one type, a pair with an unlinked end counts once, in the row of that end. Around lists
 * all rows are of one kind. */
static gboolean
measure_all(TfTimeCheck *check, const Measurement *measurement, const TfModel *model,
            GError **error)
{
  g_autoptr(TfSparse) known = tf_problem_close_target(measurement->split->earlier);
  g_autoptr(GArray) all = tf_list_range(known->rows);
  gboolean is_list = measurement->today->question == TF_QUESTION_LIST;
  g_autofree guint8 *is_linked =
      tf_problem_has_loop_target(measurement->today) ? tf_known_columns_mark(known) : NULL;

  if (!measure(measurement, all, NULL, &check->all_rows, NULL, error))
    return FALSE;
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    gboolean is_annotated = kind == TF_HOLDOUT_PAIRS;
    g_autoptr(GArray) rows = is_list ? tf_list_range(is_annotated ? known->rows : 0)
                                     : tf_sparse_list_rows(known, is_annotated);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));

    tf_progress_report(measurement->progress, NULL, (kind + 1.0) / (TF_N_MIXED_KINDS + 1));
    if (!measure(measurement, rows, is_linked, &check->by_kind[kind], blocks, error))
      return FALSE;
    if (model && tf_time_check_decides(check, kind))
      *(is_annotated ? &check->calibration.annotated : &check->calibration.unannotated) =
          tf_time_rates_fit(blocks, measurement->checked == model ? NULL : model,
                            is_annotated && !is_list);
  }
  if (is_list)
    check->calibration.unannotated = check->calibration.annotated;
  return TRUE;
}

TfTimeCheck *
tf_time_check_new(const TfLoadedStudy *loaded, TfDay cutoff, const TfModel *model,
                  TfFileCache *cache, const TfProgress *progress, GError **error)
{
  TfProgress quiet = tf_progress_quiet(progress);
  TfProgress fitting = tf_progress_slice(progress, SPLIT_END, FIT_END);
  TfProgress measuring = tf_progress_slice(progress, FIT_END, 1);
  g_autoptr(TfModel) fitted = NULL;

  if (model && !tf_check_fit_require_scores(model, error))
    return NULL;
  tf_progress_report(progress, _("Checking the predictions against time"), 0);
  g_autoptr(TfTimeSplit) split = tf_time_split_new(loaded, cutoff, cache, &quiet, error);
  if (!split)
    return NULL;
  if (split->cutoff || !model) {
    fitted = fit_earlier(split->earlier, &fitting, error);
    if (!fitted)
      return NULL;
  }

  g_autoptr(TfTimeCheck) check = g_atomic_rc_box_new0(TfTimeCheck);
  Measurement measurement = {split, fitted ? fitted : model, loaded->problem, &measuring};
  check->cutoff = split->cutoff;
  check->later_name = g_strdup(split->later_name);
  check->warnings = g_strdupv(split->warnings);
  check->wound_back = g_strdupv(split->wound_back);
  check->not_wound_back = g_strdupv(split->not_wound_back);
  return measure_all(check, &measurement, model, error) ? g_steal_pointer(&check) : NULL;
}

TfTimeCheck *
tf_time_check_ref(TfTimeCheck *check)
{
  return g_atomic_rc_box_acquire(check);
}

static void
clear(gpointer data)
{
  TfTimeCheck *check = data;

  g_free(check->later_name);
  g_strfreev(check->warnings);
  g_strfreev(check->wound_back);
  g_strfreev(check->not_wound_back);
  tf_holdout_metrics_clear(&check->all_rows);
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++)
    tf_holdout_metrics_clear(&check->by_kind[kind]);
}

void
tf_time_check_unref(TfTimeCheck *check)
{
  g_atomic_rc_box_release_full(check, clear);
}
