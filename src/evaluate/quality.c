#include "config.h"

#include "evaluate/quality.h"

#include "evaluate/calibrate-private.h"
#include "evaluate/memory-check.h"

#include <glib/gi18n.h>

#define FIT_SHARE 0.9 /* of a hold-out's progress; measuring takes the rest */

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

/* The stages of the inner fit would read as if the run had started again. */
static void
report_fraction(const char *stage, double fraction, gpointer data)
{
  tf_progress_report(data, NULL, fraction);
}

static gboolean
evaluate_holdout(FoldResults *results, const TfHoldout *holdout, TfProgress *progress,
                 GError **error)
{
  TfProgress inner = tf_progress_make(progress->cancellable, report_fraction, progress);
  TfProgress fitting = tf_progress_slice(&inner, 0, FIT_SHARE);

  if (!tf_holdout_is_usable(holdout))
    return TRUE;
  g_autoptr(TfModel) model = tf_model_fit(holdout->problem, NULL, NULL, &fitting, error);
  if (!model)
    return FALSE;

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
      tf_calibrate_rescale(blocks, model, results->full, kind);
      g_array_append_vals(results->blocks[kind], blocks->data, blocks->len);
    }
  }
  return TRUE;
}

static gboolean
check_quickly(FoldResults *results, const TfProblem *problem, const TfProgress *progress,
              GError **error)
{
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  TfProgress whole = tf_progress_slice(progress, 0, 1);
  guint members = problem->fit.members;

  holdout->problem->fit.members =
      members ? MIN(members, TF_QUICK_CHECK_MEMBERS) : TF_QUICK_CHECK_MEMBERS;
  tf_progress_report(progress, _("Checking the predictions on hidden associations"), 0);
  return evaluate_holdout(results, holdout, &whole, error);
}

/* The folds are fitted one after another, so that they need no more memory than the run. The
 * members of each fold are fitted in parallel. */
static gboolean
cross_validate(FoldResults *results, const TfProblem *problem, guint folds,
               const TfProgress *progress, GError **error)
{
  guint total = TF_N_HOLDOUT_KINDS * folds;

  for (guint i = 0; i < total; i++) {
    g_autoptr(TfHoldout) holdout = tf_holdout_new(problem, i / folds, i % folds, folds);
    g_autofree char *stage = g_strdup_printf(_("Cross-validating: fit %u of %u"), i + 1, total);
    TfProgress part = tf_progress_slice(progress, (double)i / total, (i + 1.0) / total);

    tf_progress_report(&part, stage, 0);
    if (!evaluate_holdout(results, holdout, &part, error))
      return FALSE;
  }
  return TRUE;
}

static TfQuality *
evaluate(TfProblem *problem, const TfModel *full, guint folds, const TfProgress *progress,
         GError **error)
{
  g_return_val_if_fail(folds != 1 && folds <= TF_MOST_FOLDS, NULL);

  g_auto(FoldResults) results = {.full = full};

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    results.folds[kind] = g_array_new(FALSE, FALSE, sizeof(TfHoldoutMetrics));
    g_array_set_clear_func(results.folds[kind], (GDestroyNotify)tf_holdout_metrics_clear);
    results.blocks[kind] = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
  }
  if (tf_holdout_is_possible(problem) &&
      !(folds ? cross_validate(&results, problem, folds, progress, error)
              : check_quickly(&results, problem, progress, error)))
    return NULL;

  TfQuality *quality = g_atomic_rc_box_new0(TfQuality);
  quality->folds = folds;
  quality->top_k = TF_TOP_K;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    quality->holdout_metrics[kind] = tf_holdout_metrics_pool(
        (TfHoldoutMetrics *)results.folds[kind]->data, results.folds[kind]->len,
        tf_problem_get_target(problem)->values->columns);

  /* The odds of a hit in an annotated row grow with the share that was hidden. They are stated for
   * the quick check's share, so that the number of folds does not move them. */
  double hit_weight = folds ? (folds - 1.0) / (TF_MIXED_FOLDS - 1) : 1;
  quality->calibration.annotated = tf_calibrate_fit(results.blocks[TF_HOLDOUT_PAIRS], hit_weight);
  quality->calibration.unannotated = tf_calibrate_fit(results.blocks[TF_HOLDOUT_OBJECTS], 1);
  return quality;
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
  return evaluate(model->problem, model, folds, progress, error);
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
}

void
tf_quality_unref(TfQuality *quality)
{
  g_atomic_rc_box_release_full(quality, clear);
}

double
tf_holdout_metrics_mean_precision(const TfHoldoutMetrics *by_kind, gboolean of_baseline)
{
  double sum = 0;
  guint count = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    const TfHoldoutMetrics *metrics = &by_kind[kind];
    double precision = (of_baseline ? &metrics->baseline : &metrics->model)->average_precision;

    if (!isnan(precision)) {
      sum += precision;
      count++;
    }
  }
  return count ? sum / count : NAN;
}

TfVerdict
tf_quality_get_verdict(const TfQuality *quality)
{
  guint measured = 0;
  guint beaten = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    measured += !isnan(quality->holdout_metrics[kind].model.average_precision);
    beaten += tf_holdout_metrics_beats_baseline(&quality->holdout_metrics[kind]);
  }
  if (measured == 0)
    return TF_VERDICT_UNKNOWN;
  if (beaten == 0)
    return TF_VERDICT_POOR;
  return beaten == measured ? TF_VERDICT_GOOD : TF_VERDICT_MIXED;
}

double
tf_measures_get(const TfMeasures *measures, TfMeasure measure)
{
  return (double[TF_N_MEASURES]){measures->average_precision, measures->auroc,
                                 measures->top_precision, measures->balanced_f1}[measure];
}

double
tf_term_measures_get(const TfTermMeasures *term, TfMeasure measure)
{
  return (double[TF_N_MEASURES]){term->average_precision, term->auroc, term->top_precision,
                                 term->balanced_f1}[measure];
}
