/* Fits the model that is judged on a hold-out, in the quickest way that suits it. */

#pragma once

#include "evaluate/holdout.h"
#include "fit/cross-fit.h"

typedef struct {
  TfModel *model;
  TfCrossFit *cross_fit; /* which the model borrows; or NULL */
} TfHoldoutModel;

/* Fits `problem`, which is that of `holdout` or has its known pairs, so that it can score the pairs
 * that `holdout` judges. A large mixed hold-out is cross-fitted. `donor` is as for
 * tf_model_fit_scorer(). Returns FALSE if the fit fails or is cancelled. The caller clears `fitted`
 * in either case. */
gboolean tf_holdout_model_fit(TfHoldoutModel *fitted, const TfHoldout *holdout, TfProblem *problem,
                              const TfModel *donor, const TfProgress *progress, GError **error);
void tf_holdout_model_clear(TfHoldoutModel *fitted);

/* Returns whether tf_holdout_model_fit() would cross-fit. */
gboolean tf_holdout_is_cross_fitted(const TfHoldout *holdout, const TfProblem *problem);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfHoldoutModel, tf_holdout_model_clear)
