#include "config.h"

#include "evaluate/quality.h"

#include "evaluate/calibrate-private.h"
#include "evaluate/check-fit-private.h"
#include "evaluate/holdout-model.h"
#include "evaluate/holdout-precision.h"
#include "evaluate/memory-check.h"
#include "evaluate/source-names.h"
#include "evaluate/unannotated-rates-private.h"
#include "fit/shortlist.h"
#include "matrix/reshape.h"

#include <glib/gi18n.h>

#define FIT_SHARE 0.7    /* of a hold-out's progress; measuring takes the rest */
#define ENOUGH_PAIRS 200 /* of each kind, for the quick check to hide */
#define ENOUGH_COLUMNS 100

/* The metrics and the rank blocks of the hold-outs that have been evaluated so far. */
typedef struct {
  const TfModel *full;               /* the model to calibrate, or NULL */
  GArray *folds[TF_N_HOLDOUT_KINDS]; /* of TfHoldoutMetrics */
  GArray *blocks[TF_N_HOLDOUT_KINDS];
} FoldResults;

static void
fold_results_clear(FoldResults *results)
{
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_array_unref(results->folds[kind]);
    g_array_unref(results->blocks[kind]);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FoldResults, fold_results_clear)

static gboolean
evaluate_holdout(FoldResults *results, TfHoldout *holdout, const TfProgress *progress,
                 GError **error)
{
  TfProgress part = tf_progress_slice(progress, 0, FIT_SHARE);
  TfProgress fitting = tf_check_fit_hide_stages(&part);
  g_auto(TfHoldoutModel) fitted = {0};

  if (tf_shortlist_applies(holdout->problem))
    tf_holdout_sample_columns(holdout, TF_MOST_SCORED_PAIRS);
  if (!tf_holdout_is_usable(holdout))
    return TRUE;
  if (!tf_holdout_model_fit(&fitted, holdout, holdout->problem, results->full, &fitting, error))
    return FALSE;

  const TfModel *model = fitted.model;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
    TfHoldoutMetrics metrics;

    if (tf_sparse_count(holdout->hidden[kind]) == 0)
      continue;
    gboolean was_measured =
        tf_holdout_metrics_measure(&metrics, model, holdout, kind, blocks, progress, error);
    g_array_append_val(results->folds[kind], metrics);
    if (!was_measured)
      return FALSE;
    if (results->full && !isnan(metrics.model.average_precision)) {
      if (kind != TF_HOLDOUT_PAIRS)
        tf_unannotated_rates_correct(blocks, model, holdout, kind, results->full->problem);
      tf_calibrate_rescale(blocks, model, results->full, kind);
      g_array_append_vals(results->blocks[kind], blocks->data, blocks->len);
    }
  }
  return TRUE;
}

/* A small target hides too few pairs at once for a curve of hit rates, so its check goes on to the
 * other fifths. A list is quick to fit, so all its members are hidden in turn. */
static guint
count_repeats(const TfProblem *problem)
{
  g_autoptr(TfSparse) target = tf_problem_close_target(problem);
  double per_repeat = (double)tf_sparse_count(target) / TF_MIXED_FOLDS /
                      (1 + tf_problem_get_target(problem)->is_symmetric);

  return problem->question == TF_QUESTION_LIST
             ? TF_MIXED_FOLDS
             : (guint)fmin(ceil(ENOUGH_PAIRS / per_repeat), TF_MIXED_FOLDS);
}

/* The pairs of one column stand or fall together, so it takes enough columns as well. */
static guint
count_column_repeats(const TfProblem *problem)
{
  if (!tf_holdout_kind_applies(problem, TF_HOLDOUT_COLUMNS))
    return 0;

  g_autoptr(TfSparse) by_column = tf_sparse_transpose(tf_problem_get_target(problem)->values);
  g_autoptr(GArray) annotated = tf_sparse_list_rows(by_column, TRUE);
  return (guint)fmin(ceil((double)ENOUGH_COLUMNS * TF_MIXED_FOLDS / annotated->len),
                     TF_MIXED_FOLDS);
}

static gboolean
check_quickly(FoldResults *results, const TfProblem *problem, const TfProgress *progress,
              GError **error)
{
  guint mixed = count_repeats(problem);
  guint total = mixed + count_column_repeats(problem);

  tf_progress_report(progress, _("Checking the predictions on hidden associations"), 0);
  for (guint i = 0; i < total; i++) {
    g_autoptr(TfHoldout) holdout =
        i < mixed ? tf_holdout_new_mixed(problem, i)
                  : tf_holdout_new(problem, TF_HOLDOUT_COLUMNS, i - mixed, TF_MIXED_FOLDS);
    TfProgress part = tf_progress_slice(progress, (double)i / total, (i + 1.0) / total);

    tf_check_fit_limit_members(holdout->problem);
    if (!evaluate_holdout(results, holdout, &part, error))
      return FALSE;
  }
  return TRUE;
}

/* The folds are fitted one after another, so that they need no more memory than the run. The
 * members of each fold are fitted in parallel. */
static gboolean
cross_validate(FoldResults *results, const TfProblem *problem, guint folds,
               const TfProgress *progress, GError **error)
{
  guint kinds = 0;

  while (kinds < TF_N_HOLDOUT_KINDS && tf_holdout_kind_applies(problem, kinds))
    kinds++;
  for (guint i = 0, total = kinds * folds; i < total; i++) {
    g_autoptr(TfHoldout) holdout = tf_holdout_new(problem, i / folds, i % folds, folds);
    g_autofree char *stage = g_strdup_printf(_("Cross-validating: fit %u of %u"), i + 1, total);
    TfProgress part = tf_progress_slice(progress, (double)i / total, (i + 1.0) / total);

    tf_progress_report(&part, stage, 0);
    if (!evaluate_holdout(results, holdout, &part, error))
      return FALSE;
  }
  return TRUE;
}

/* The odds of a hit among hidden pairs grow with the share that was hidden. They are stated for the
 * quick check's share, so that the number of folds does not move them. */
static TfCalibration
calibrate(const FoldResults *results, TfQuestion question, guint folds)
{
  double parts = folds ? folds : TF_MIXED_FOLDS;

  if (question == TF_QUESTION_LIST) {
    TfHitCurve curve =
        tf_calibrate_fit_list(results->blocks[TF_HOLDOUT_PAIRS], parts * TF_UNFOUND_SHARE);

    return (TfCalibration){.annotated = curve, .unannotated = curve};
  }
  return (TfCalibration){
      .annotated =
          tf_calibrate_fit(results->blocks[TF_HOLDOUT_PAIRS], (parts - 1) / (TF_MIXED_FOLDS - 1)),
      .unannotated = tf_calibrate_fit(results->blocks[TF_HOLDOUT_OBJECTS], 1),
      .new_column = tf_calibrate_fit(results->blocks[TF_HOLDOUT_COLUMNS], 1),
  };
}

static gboolean
check_values(TfQuality *quality, const TfProblem *problem, const TfProgress *progress,
             GError **error)
{
  quality->values = tf_value_check_new(problem, quality->folds, progress, error);
  for (TfHoldoutKind kind = 0; quality->values && kind < TF_N_HOLDOUT_KINDS; kind++)
    if (quality->values->by_kind[kind].hidden > 0)
      quality->hidden_calibration.margins[kind] = (float)quality->values->by_kind[kind].margin;
  return quality->values != NULL;
}

static TfQuality *
evaluate(TfProblem *problem, const TfModel *full, guint folds, const TfProgress *progress,
         GError **error)
{
  g_return_val_if_fail(folds != 1 && folds <= TF_MOST_FOLDS, NULL);

  g_auto(FoldResults) results = {.full = full};
  g_autoptr(TfQuality) quality = g_atomic_rc_box_new0(TfQuality);

  quality->question = problem->question;
  quality->folds = folds;
  quality->top_k = TF_TOP_K;
  quality->n_rows = tf_problem_get_target(problem)->values->rows;
  quality->repeating_sources = tf_source_names_list_repeating(problem);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    results.folds[kind] = g_array_new(FALSE, FALSE, sizeof(TfHoldoutMetrics));
    g_array_set_clear_func(results.folds[kind], (GDestroyNotify)tf_holdout_metrics_clear);
    results.blocks[kind] = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
  }
  if (problem->question == TF_QUESTION_MEASUREMENTS) {
    if (!check_values(quality, problem, progress, error))
      return NULL;
  } else if (tf_holdout_is_possible(problem)) {
    if (!(folds ? cross_validate(&results, problem, folds, progress, error)
                : check_quickly(&results, problem, progress, error)))
      return NULL;
    quality->hidden_calibration = calibrate(&results, problem->question, folds);
  }
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    quality->holdout_metrics[kind] = tf_holdout_metrics_pool(
        (TfHoldoutMetrics *)results.folds[kind]->data, results.folds[kind]->len,
        tf_problem_get_target(problem)->values->columns);
  tf_quality_choose_hit_rates(quality);
  return g_steal_pointer(&quality);
}

TfQuality *
tf_quality_new(TfProblem *problem, guint folds, const TfProgress *progress, GError **error)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);

  if (folds == 0)
    plan->fit.members = MIN(plan->fit.members, TF_QUICK_CHECK_MEMBERS);
  return tf_run_check_memory(problem, plan, error) ? evaluate(problem, NULL, folds, progress, error)
                                                   : NULL;
}

TfQuality *
tf_quality_new_calibrated(const TfModel *model, guint folds, const TfProgress *progress,
                          GError **error)
{
  if (!tf_check_fit_require_scores(model, error) ||
      !tf_model_check_memory(model->problem, folds ? G_MAXUINT : TF_QUICK_CHECK_MEMBERS, error))
    return NULL;
  return evaluate(model->problem, model, folds, progress, error);
}

TfQuality *
tf_quality_new_for_run(const TfModel *model, const TfLoadedStudy *loaded, TfFileCache *cache,
                       const TfProgress *progress, GError **error)
{
  if (!tf_time_check_is_possible(loaded))
    return tf_quality_new_calibrated(model, 0, progress, error);

  TfProgress hiding = tf_progress_slice(progress, 0, 0.5);
  TfProgress timing = tf_progress_slice(progress, 0.5, 1);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, 0, &hiding, error);
  if (!quality)
    return NULL;

  g_autoptr(GError) failure = NULL;
  g_autoptr(TfTimeCheck) time = tf_time_check_new(loaded, 0, model, cache, &timing, &failure);
  if (!tf_progress_check(progress, error))
    return NULL;
  return tf_quality_with_time(quality, time, failure ? failure->message : NULL);
}

void
tf_quality_choose_hit_rates(TfQuality *quality)
{
  quality->calibration = quality->hidden_calibration;
  if (quality->time && quality->time->calibration.annotated.count > 0)
    quality->calibration.annotated = quality->time->calibration.annotated;
  if (quality->time && quality->time->calibration.unannotated.count > 0)
    quality->calibration.unannotated = quality->time->calibration.unannotated;
}

TfQuality *
tf_quality_with_time(const TfQuality *quality, TfTimeCheck *time, const char *failure)
{
  TfQuality *copy = g_atomic_rc_box_new(TfQuality);

  *copy = *quality;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    TfHoldoutMetrics *metrics = &copy->holdout_metrics[kind];

    metrics->terms = g_memdup2(metrics->terms, metrics->n_terms * sizeof *metrics->terms);
  }
  copy->values = quality->values ? tf_value_check_ref(quality->values) : NULL;
  copy->repeating_sources = g_strdupv(quality->repeating_sources);
  copy->time = time ? tf_time_check_ref(time) : NULL;
  copy->time_failure = failure ? g_utf8_make_valid(failure, -1) : NULL;
  tf_quality_choose_hit_rates(copy);
  return copy;
}

TfQuality *
tf_quality_ref(TfQuality *quality)
{
  return g_atomic_rc_box_acquire(quality);
}

static void
clear(gpointer data)
{
  TfQuality *quality = data;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    tf_holdout_metrics_clear(&quality->holdout_metrics[kind]);
  g_clear_pointer(&quality->values, tf_value_check_unref);
  g_strfreev(quality->repeating_sources);
  g_clear_pointer(&quality->time, tf_time_check_unref);
  g_free(quality->time_failure);
}

void
tf_quality_unref(TfQuality *quality)
{
  g_atomic_rc_box_release_full(quality, clear);
}

double
tf_holdout_metrics_mean_precision(const TfHoldoutMetrics *by_kind)
{
  return tf_average_precision_make(by_kind[TF_HOLDOUT_PAIRS].model.average_precision,
                                   by_kind[TF_HOLDOUT_OBJECTS].model.average_precision)
      .mean;
}
