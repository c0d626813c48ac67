#include "tuning/trial-metrics-private.h"

#include "fit/score.h"

/* The members' mean of G S Gᵀ at one pair, which unlike a score is in the target's own units. */
static double
reconstruct(const TfModel *model, guint row, guint column)
{
  double sum = 0;

  for (guint member = 0; member < model->n_members; member++)
    sum += tf_model_estimate(model, member, row, column);
  return sum / model->n_members;
}

/* RSS = Σ (R − R̂)² and r² = 1 − RSS / Σ R² (the paper's section 3.3), over the hidden pairs. In a
 * comparison of methods, a trial may have scaled the target otherwise than the hold-out has. */
static void
measure_residuals(const TfModel *model, const TfHoldout *holdout, TfTrialResult *result)
{
  double scale = MAX(tf_problem_get_target(model->problem)->divisor, 1) /
                 MAX(tf_problem_get_target(holdout->problem)->divisor, 1);
  double residual = 0;
  double total = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    const TfSparse *hidden = holdout->hidden[kind];

    for (guint r = 0; r < hidden->rows; r++)
      for (gsize e = hidden->starts[r]; e < hidden->starts[r + 1]; e++) {
        residual += pow(hidden->values[e] - scale * reconstruct(model, r, hidden->indices[e]), 2);
        total += pow(hidden->values[e], 2);
      }
  }
  result->metrics[TF_METRIC_RSS] = residual;
  result->metrics[TF_METRIC_EXPLAINED_VARIANCE] = 1 - residual / total;
}

gboolean
tf_trial_result_measure(TfTrialResult *result, const TfModel *model, const TfHoldout *holdout,
                        gboolean with_factors, const TfProgress *progress, GError **error)
{
  double *metrics = result->metrics;
  TfHoldoutPrecision precision;

  if (!tf_holdout_precision_measure(&precision, model, holdout, with_factors, progress, error))
    return FALSE;
  metrics[TF_METRIC_PRECISION] = precision.model.mean;
  metrics[TF_METRIC_PAIRS_PRECISION] = precision.model.by_kind[TF_HOLDOUT_PAIRS];
  metrics[TF_METRIC_OBJECTS_PRECISION] = precision.model.by_kind[TF_HOLDOUT_OBJECTS];
  metrics[TF_METRIC_FACTOR_PRECISION] = precision.factors.mean;
  metrics[TF_METRIC_FACTOR_PAIRS_PRECISION] = precision.factors.by_kind[TF_HOLDOUT_PAIRS];
  metrics[TF_METRIC_FACTOR_OBJECTS_PRECISION] = precision.factors.by_kind[TF_HOLDOUT_OBJECTS];
  result->baseline = precision.baseline;
  measure_residuals(model, holdout, result);
  return TRUE;
}
