#include "config.h"

#include "evaluate/quality.h"

#include "evaluate/calibrate.h"
#include "fit/memory-check.h"

#include <glib/gi18n.h>

#define QUICK_MEMBERS 3
#define FIT_SHARE 0.9 /* of a split's progress; measuring takes the rest */

/* What the splits have shown so far. */
typedef struct {
  const TfModel *full;         /* or NULL */
  GArray *folds[TF_N_HIDINGS]; /* of TfRecovery */
  GArray *blocks[TF_N_HIDINGS];
} Evidence;

static void
evidence_clear(Evidence *evidence)
{
  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    g_array_unref(evidence->folds[hiding]);
    g_array_unref(evidence->blocks[hiding]);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Evidence, evidence_clear)

/* The stages of the inner fit would read as if the run had started again. */
static void
report_fraction(const char *stage, double fraction, gpointer data)
{
  tf_work_report(data, NULL, fraction);
}

static gboolean
examine(Evidence *evidence, const TfSplit *split, TfWork *work, GError **error)
{
  TfWork inner = tf_work_make(work->cancellable, report_fraction, work);
  TfWork fitting = tf_work_part(&inner, 0, FIT_SHARE);

  if (!tf_split_is_usable(split))
    return TRUE;
  g_autoptr(TfModel) model = tf_model_fit(split->problem, NULL, NULL, &fitting, error);
  if (!model)
    return FALSE;

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfTallyBlock));
    TfRecovery recovery;

    if (tf_sparse_count(split->hidden[hiding]) == 0)
      continue;
    gboolean was_measured =
        tf_recovery_measure(&recovery, model, split, hiding, blocks, work, error);
    g_array_append_val(evidence->folds[hiding], recovery);
    if (!was_measured)
      return FALSE;
    if (evidence->full && !isnan(recovery.model.average_precision)) {
      tf_calibrate_rescale(blocks, model, evidence->full, hiding);
      g_array_append_vals(evidence->blocks[hiding], blocks->data, blocks->len);
    }
  }
  return TRUE;
}

static gboolean
check_quickly(Evidence *evidence, const TfProblem *problem, const TfWork *work, GError **error)
{
  g_autoptr(TfSplit) split = tf_split_new_mixed(problem, 0);
  TfWork whole = tf_work_part(work, 0, 1);
  guint members = problem->fit.members;

  split->problem->fit.members = members ? MIN(members, QUICK_MEMBERS) : QUICK_MEMBERS;
  tf_work_report(work, _("Checking the predictions on hidden associations"), 0);
  return examine(evidence, split, &whole, error);
}

/* Folds take turns, so that no more memory is needed than for the run; the members of each fill
 * the processors. */
static gboolean
cross_validate(Evidence *evidence, const TfProblem *problem, guint folds, const TfWork *work,
               GError **error)
{
  guint total = TF_N_HIDINGS * folds;

  for (guint i = 0; i < total; i++) {
    g_autoptr(TfSplit) split = tf_split_new(problem, i / folds, i % folds, folds);
    g_autofree char *stage = g_strdup_printf(_("Cross-validating: fit %u of %u"), i + 1, total);
    TfWork part = tf_work_part(work, (double)i / total, (i + 1.0) / total);

    tf_work_report(&part, stage, 0);
    if (!examine(evidence, split, &part, error))
      return FALSE;
  }
  return TRUE;
}

static TfQuality *
assess(TfProblem *problem, const TfModel *full, guint folds, const TfWork *work, GError **error)
{
  g_return_val_if_fail(folds != 1 && folds <= TF_MOST_FOLDS, NULL);

  g_auto(Evidence) evidence = {.full = full};

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    evidence.folds[hiding] = g_array_new(FALSE, FALSE, sizeof(TfRecovery));
    g_array_set_clear_func(evidence.folds[hiding], (GDestroyNotify)tf_recovery_clear);
    evidence.blocks[hiding] = g_array_new(FALSE, FALSE, sizeof(TfTallyBlock));
  }
  if (tf_split_is_possible(problem) &&
      !(folds ? cross_validate(&evidence, problem, folds, work, error)
              : check_quickly(&evidence, problem, work, error)))
    return NULL;

  TfQuality *quality = g_atomic_rc_box_new0(TfQuality);
  quality->folds = folds;
  quality->top_k = TF_TOP_K;
  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++)
    quality->recovery[hiding] =
        tf_recovery_pool((TfRecovery *)evidence.folds[hiding]->data, evidence.folds[hiding]->len,
                         tf_problem_get_target(problem)->values->columns);

  /* The odds of a hit in an annotated row grow with the share that was hidden. They are stated for
   * the quick check's share, so that the number of folds does not move them. */
  double hit_weight = folds ? (folds - 1.0) / (TF_MIXED_FOLDS - 1) : 1;
  quality->calibration.annotated = tf_calibrate_fit(evidence.blocks[TF_HIDE_PAIRS], hit_weight);
  quality->calibration.unannotated = tf_calibrate_fit(evidence.blocks[TF_HIDE_OBJECTS], 1);
  return quality;
}

TfQuality *
tf_quality_new(TfProblem *problem, guint folds, const TfWork *work, GError **error)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);

  if (folds == 0)
    plan->fit.members = MIN(plan->fit.members, QUICK_MEMBERS);
  return tf_memory_check(problem, plan, error) ? assess(problem, NULL, folds, work, error) : NULL;
}

TfQuality *
tf_quality_check(const TfModel *model, guint folds, const TfWork *work, GError **error)
{
  return assess(model->problem, model, folds, work, error);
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

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++)
    tf_recovery_clear(&quality->recovery[hiding]);
}

void
tf_quality_unref(TfQuality *quality)
{
  g_atomic_rc_box_release_full(quality, clear);
}

double
tf_quality_get_precision(const TfRecovery *recoveries, gboolean of_baseline)
{
  double sum = 0;
  guint count = 0;

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    const TfRecovery *recovery = &recoveries[hiding];
    double precision = (of_baseline ? &recovery->baseline : &recovery->model)->average_precision;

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

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    measured += !isnan(quality->recovery[hiding].model.average_precision);
    beaten += tf_recovery_beats_baseline(&quality->recovery[hiding]);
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
