#include "evaluate/holdout-model.h"

#define SHARED_SHARE 0.6 /* of the time; the members take most of the rest */

gboolean
tf_holdout_is_cross_fitted(const TfHoldout *holdout, const TfProblem *problem)
{
  return holdout->split && tf_cross_fit_applies(problem, holdout->split);
}

static gboolean
cross_fit(TfHoldoutModel *fitted, const TfHoldout *holdout, TfProblem *problem,
          const TfModel *donor, const TfProgress *progress, GError **error)
{
  TfProgress sharing = tf_progress_slice(progress, 0, SHARED_SHARE);
  TfProgress factorizing = tf_progress_slice(progress, SHARED_SHARE, 1);

  fitted->cross_fit = tf_cross_fit_new(problem, holdout->split, donor, &sharing, error);
  if (fitted->cross_fit)
    fitted->model = tf_cross_fit_factorize(fitted->cross_fit, problem, FALSE, &factorizing, error);
  if (fitted->model)
    tf_cross_fit_add_scorer(fitted->cross_fit, fitted->model);
  return fitted->model != NULL;
}

gboolean
tf_holdout_model_fit(TfHoldoutModel *fitted, const TfHoldout *holdout, TfProblem *problem,
                     const TfModel *donor, const TfProgress *progress, GError **error)
{
  *fitted = (TfHoldoutModel){0};
  if (tf_holdout_is_cross_fitted(holdout, problem))
    return cross_fit(fitted, holdout, problem, donor, progress, error);
  fitted->model = holdout->split && holdout->rows[TF_HOLDOUT_COLUMNS]->len > 0
                      ? tf_model_fit_new_columns(problem, donor, progress, error)
                      : tf_model_fit_scorer(problem, donor, progress, error);
  return fitted->model != NULL;
}

void
tf_holdout_model_clear(TfHoldoutModel *fitted)
{
  g_clear_pointer(&fitted->model, tf_model_unref);
  g_clear_pointer(&fitted->cross_fit, tf_cross_fit_free);
}
