#include "tuning/trial-fit-private.h"

#include "evaluate/holdout-model.h"
#include "evaluate/memory-check.h"
#include "tuning/trial-metrics-private.h"

TfProblem *
tf_repeat_configure(const TfRepeat *repeat, const TfTrial *trial, const TfProblem *training)
{
  TfProblem *problem =
      trial ? repeat->strategy->configure(repeat->runner, trial, training, repeat->repeat)
            : tf_problem_copy(training);

  problem->fit.members = repeat->runner->state->request.members;
  problem->fit.seed += repeat->repeat;
  return problem;
}

/* The consensus of a type outside the target needs its whole factor. */
static gboolean
varies_side_type(const TfTrial *trial, const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);

  return trial->ranks && trial->varied != target->rows && trial->varied != target->columns;
}

static gboolean
fit_shared(const TfRepeat *repeat, const TfTrial *trial, TfProblem *problem, TfHoldoutModel *fitted,
           TfTrialResult *result, const TfProgress *progress, GError **error)
{
  fitted->model = tf_cross_fit_factorize(repeat->cross_fit, problem,
                                         varies_side_type(trial, problem), progress, error);
  if (!fitted->model)
    return FALSE;

  TfSampledPrecision sampled = tf_cross_fit_measure(repeat->cross_fit, fitted->model);
  TfHoldoutPrecision precision = {
      tf_average_precision_make(sampled.stacker[0], sampled.stacker[1]),
      tf_average_precision_make(sampled.factors[0], sampled.factors[1]),
      tf_average_precision_make(sampled.frequency[0], sampled.frequency[1]),
  };
  tf_trial_result_set(result, &precision, fitted->model, repeat->holdout);
  return TRUE;
}

static gboolean
fit_alone(const TfRepeat *repeat, TfProblem *problem, TfHoldoutModel *fitted, TfTrialResult *result,
          const TfProgress *progress, GError **error)
{
  gboolean with_factors = repeat->strategy->measures_factors;

  if (with_factors && !tf_holdout_is_cross_fitted(repeat->holdout, problem))
    fitted->model = tf_model_fit(problem, NULL, NULL, progress, error);
  else if (!tf_holdout_model_fit(fitted, repeat->holdout, problem, repeat->donor, progress, error))
    return FALSE;
  return fitted->model && tf_trial_result_measure(result, fitted->model, repeat->holdout,
                                                  with_factors, progress, error);
}

gboolean
tf_trial_fit(const TfRepeat *repeat, const TfTrial *trial, TfTrialResult *result,
             const TfProgress *progress, GError **error)
{
  const TfTrialStrategy *strategy = repeat->strategy;

  if (!tf_holdout_is_usable(repeat->holdout))
    return TRUE;

  g_autoptr(TfProblem) problem = tf_repeat_configure(repeat, trial, repeat->holdout->problem);
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  g_auto(TfHoldoutModel) fitted = {0};
  if (!tf_run_check_memory(problem, plan, error) ||
      !(repeat->cross_fit ? fit_shared(repeat, trial, problem, &fitted, result, progress, error)
                          : fit_alone(repeat, problem, &fitted, result, progress, error)))
    return FALSE;
  return !strategy->observe ||
         strategy->observe(repeat->runner, trial, fitted.model, result, progress, error);
}
