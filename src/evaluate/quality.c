#include "config.h"

#include "evaluate/quality.h"

#include "evaluate/calibrate-private.h"
#include "evaluate/memory-check.h"

#include <glib/gi18n.h>

#define FIT_SHARE 0.9 /* of a split's progress; measuring takes the rest */

/* What the splits have shown so far. */
typedef struct {
  const TfModel *full;               /* or NULL */
  GArray *folds[TF_N_HOLDOUT_KINDS]; /* of TfHoldoutMetrics */
  GArray *blocks[TF_N_HOLDOUT_KINDS];
} Evidence;

static void
evidence_clear(Evidence *evidence)
{
  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    g_array_unref(evidence->folds[holdout_kind]);
    g_array_unref(evidence->blocks[holdout_kind]);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Evidence, evidence_clear)

/* The stages of the inner fit would read as if the run had started again. */
static void
report_fraction(const char *stage, double fraction, gpointer data)
{
  tf_progress_report(data, NULL, fraction);
}

static gboolean
examine(Evidence *evidence, const TfHoldout *split, TfProgress *progress, GError **error)
{
  TfProgress inner = tf_progress_make(progress->cancellable, report_fraction, progress);
  TfProgress fitting = tf_progress_slice(&inner, 0, FIT_SHARE);

  if (!tf_holdout_is_usable(split))
    return TRUE;
  g_autoptr(TfModel) model = tf_model_fit(split->problem, NULL, NULL, &fitting, error);
  if (!model)
    return FALSE;

  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
    TfHoldoutMetrics holdout_metrics;

    if (tf_sparse_count(split->hidden[holdout_kind]) == 0)
      continue;
    gboolean was_measured = tf_holdout_metrics_measure(&holdout_metrics, model, split, holdout_kind,
                                                       blocks, progress, error);
    g_array_append_val(evidence->folds[holdout_kind], holdout_metrics);
    if (!was_measured)
      return FALSE;
    if (evidence->full && !isnan(holdout_metrics.model.average_precision)) {
      tf_calibrate_rescale(blocks, model, evidence->full, holdout_kind);
      g_array_append_vals(evidence->blocks[holdout_kind], blocks->data, blocks->len);
    }
  }
  return TRUE;
}

static gboolean
check_quickly(Evidence *evidence, const TfProblem *problem, const TfProgress *progress,
              GError **error)
{
  g_autoptr(TfHoldout) split = tf_holdout_new_mixed(problem, 0);
  TfProgress whole = tf_progress_slice(progress, 0, 1);
  guint members = problem->fit.members;

  split->problem->fit.members =
      members ? MIN(members, TF_QUICK_CHECK_MEMBERS) : TF_QUICK_CHECK_MEMBERS;
  tf_progress_report(progress, _("Checking the predictions on hidden associations"), 0);
  return examine(evidence, split, &whole, error);
}

/* Folds take turns, so that no more memory is needed than for the run; the members of each fill
 * the processors. */
static gboolean
cross_validate(Evidence *evidence, const TfProblem *problem, guint folds,
               const TfProgress *progress, GError **error)
{
  guint total = TF_N_HOLDOUT_KINDS * folds;

  for (guint i = 0; i < total; i++) {
    g_autoptr(TfHoldout) split = tf_holdout_new(problem, i / folds, i % folds, folds);
    g_autofree char *stage = g_strdup_printf(_("Cross-validating: fit %u of %u"), i + 1, total);
    TfProgress part = tf_progress_slice(progress, (double)i / total, (i + 1.0) / total);

    tf_progress_report(&part, stage, 0);
    if (!examine(evidence, split, &part, error))
      return FALSE;
  }
  return TRUE;
}

static TfQuality *
assess(TfProblem *problem, const TfModel *full, guint folds, const TfProgress *progress,
       GError **error)
{
  g_return_val_if_fail(folds != 1 && folds <= TF_MOST_FOLDS, NULL);

  g_auto(Evidence) evidence = {.full = full};

  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    evidence.folds[holdout_kind] = g_array_new(FALSE, FALSE, sizeof(TfHoldoutMetrics));
    g_array_set_clear_func(evidence.folds[holdout_kind], (GDestroyNotify)tf_holdout_metrics_clear);
    evidence.blocks[holdout_kind] = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
  }
  if (tf_holdout_is_possible(problem) &&
      !(folds ? cross_validate(&evidence, problem, folds, progress, error)
              : check_quickly(&evidence, problem, progress, error)))
    return NULL;

  TfQuality *quality = g_atomic_rc_box_new0(TfQuality);
  quality->folds = folds;
  quality->top_k = TF_TOP_K;
  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++)
    quality->holdout_metrics[holdout_kind] = tf_holdout_metrics_pool(
        (TfHoldoutMetrics *)evidence.folds[holdout_kind]->data, evidence.folds[holdout_kind]->len,
        tf_problem_get_target(problem)->values->columns);

  /* The odds of a hit in an annotated row grow with the share that was hidden. They are stated for
   * the quick check's share, so that the number of folds does not move them. */
  double hit_weight = folds ? (folds - 1.0) / (TF_MIXED_FOLDS - 1) : 1;
  quality->calibration.annotated = tf_calibrate_fit(evidence.blocks[TF_HOLDOUT_PAIRS], hit_weight);
  quality->calibration.unannotated = tf_calibrate_fit(evidence.blocks[TF_HOLDOUT_OBJECTS], 1);
  return quality;
}

TfQuality *
tf_quality_new(TfProblem *problem, guint folds, const TfProgress *progress, GError **error)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);

  if (folds == 0)
    plan->fit.members = MIN(plan->fit.members, TF_QUICK_CHECK_MEMBERS);
  return tf_run_check_memory(problem, plan, error) ? assess(problem, NULL, folds, progress, error)
                                                   : NULL;
}

TfQuality *
tf_quality_check(const TfModel *model, guint folds, const TfProgress *progress, GError **error)
{
  return assess(model->problem, model, folds, progress, error);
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

  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++)
    tf_holdout_metrics_clear(&quality->holdout_metrics[holdout_kind]);
}

void
tf_quality_unref(TfQuality *quality)
{
  g_atomic_rc_box_release_full(quality, clear);
}

double
tf_quality_get_precision(const TfHoldoutMetrics *by_kind, gboolean of_baseline)
{
  double sum = 0;
  guint count = 0;

  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    const TfHoldoutMetrics *holdout_metrics = &by_kind[holdout_kind];
    double precision =
        (of_baseline ? &holdout_metrics->baseline : &holdout_metrics->model)->average_precision;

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

  for (TfHoldoutKind holdout_kind = 0; holdout_kind < TF_N_HOLDOUT_KINDS; holdout_kind++) {
    measured += !isnan(quality->holdout_metrics[holdout_kind].model.average_precision);
    beaten += tf_holdout_metrics_beats_baseline(&quality->holdout_metrics[holdout_kind]);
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
