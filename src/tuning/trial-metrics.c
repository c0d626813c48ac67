#include "tuning/trial-metrics-private.h"

#include "evaluate/value-check-errors.h"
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
 * comparison of methods, a trial may have scaled the target otherwise than the hold-out has.
 * Measurements have no natural zero, so their R counts from its mean. */
static void
measure_residuals(const TfModel *model, const TfHoldout *holdout, TfTrialResult *result)
{
  double scale = MAX(tf_problem_get_target(model->problem)->divisor, 1) /
                 MAX(tf_problem_get_target(holdout->problem)->divisor, 1);
  double residual = 0;
  double total = 0, count = 0, mean = 0, spread = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    const TfSparse *hidden = holdout->hidden[kind];

    for (guint r = 0; r < hidden->rows; r++)
      for (gsize e = hidden->starts[r]; e < hidden->starts[r + 1]; e++) {
        residual += pow(hidden->values[e] - scale * reconstruct(model, r, hidden->indices[e]), 2);
        total += pow(hidden->values[e], 2);

        double step = hidden->values[e] - mean;
        mean += step / ++count;
        spread += step * (hidden->values[e] - mean);
      }
  }
  result->metrics[TF_METRIC_RSS] = residual;
  result->metrics[TF_METRIC_EXPLAINED_VARIANCE] =
      1 - residual / (model->problem->question == TF_QUESTION_MEASUREMENTS ? spread : total);
}

/* A prediction that does not vary has no correlation, and counts as 0. */
static double
find_correlation(const TfValueErrors *errors, TfEstimator estimator)
{
  double correlation = tf_value_errors_measure(errors, estimator, TF_VALUE_CORRELATION);

  return isnan(correlation) && !isnan(tf_value_errors_measure(errors, estimator, TF_VALUE_RMSE))
             ? 0
             : correlation;
}

/* Sets the correlations of what `predict` gives and of the means. */
static gboolean
correlate(const TfModel *model, const TfHoldout *holdout, TfPredictRowsFunc predict,
          TfAveragePrecision *of_model, TfAveragePrecision *of_means, const TfProgress *progress,
          GError **error)
{
  double predicted[TF_N_MIXED_KINDS], means[TF_N_MIXED_KINDS];

  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    g_autoptr(TfValueErrors) errors = tf_value_errors_new(holdout->problem, kind);

    if (!tf_value_errors_add(errors, holdout, model, predict, progress, error))
      return FALSE;
    predicted[kind] = find_correlation(errors, TF_ESTIMATOR_MODEL);
    means[kind] = find_correlation(errors, TF_ESTIMATOR_BOTH_MEANS);
  }
  *of_model = tf_average_precision_make(predicted[TF_HOLDOUT_PAIRS], predicted[TF_HOLDOUT_OBJECTS]);
  *of_means = tf_average_precision_make(means[TF_HOLDOUT_PAIRS], means[TF_HOLDOUT_OBJECTS]);
  return TRUE;
}

static gboolean
measure_quality(TfHoldoutPrecision *quality, const TfModel *model, const TfHoldout *holdout,
                gboolean with_factors, const TfProgress *progress, GError **error)
{
  if (model->problem->question != TF_QUESTION_MEASUREMENTS)
    return tf_holdout_precision_measure(quality, model, holdout, with_factors, progress, error);
  quality->factors = tf_average_precision_make(NAN, NAN);
  return correlate(model, holdout, tf_model_score_rows, &quality->model, &quality->baseline,
                   progress, error) &&
         (!with_factors || correlate(model, holdout, tf_model_estimate_rows, &quality->factors,
                                     &quality->baseline, progress, error));
}

void
tf_trial_result_set(TfTrialResult *result, const TfHoldoutPrecision *precision,
                    const TfModel *model, const TfHoldout *holdout)
{
  double *metrics = result->metrics;

  metrics[TF_METRIC_PRECISION] = precision->model.mean;
  metrics[TF_METRIC_PAIRS_PRECISION] = precision->model.by_kind[TF_HOLDOUT_PAIRS];
  metrics[TF_METRIC_OBJECTS_PRECISION] = precision->model.by_kind[TF_HOLDOUT_OBJECTS];
  metrics[TF_METRIC_FACTOR_PRECISION] = precision->factors.mean;
  metrics[TF_METRIC_FACTOR_PAIRS_PRECISION] = precision->factors.by_kind[TF_HOLDOUT_PAIRS];
  metrics[TF_METRIC_FACTOR_OBJECTS_PRECISION] = precision->factors.by_kind[TF_HOLDOUT_OBJECTS];
  result->baseline = precision->baseline;
  if (model->n_members > 0)
    measure_residuals(model, holdout, result);
}

gboolean
tf_trial_result_measure(TfTrialResult *result, const TfModel *model, const TfHoldout *holdout,
                        gboolean with_factors, const TfProgress *progress, GError **error)
{
  TfHoldoutPrecision precision;

  if (!measure_quality(&precision, model, holdout, with_factors, progress, error))
    return FALSE;
  tf_trial_result_set(result, &precision, model, holdout);
  return TRUE;
}
