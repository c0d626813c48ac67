/* Fits the second model by which a check judges a study. */

#pragma once

#include "fit/model.h"

/* The quick check and the check against time fit ensembles of at most so many members. */
#define TF_QUICK_CHECK_MEMBERS 3

/* Limits the ensemble of `problem`, which must not be shared yet, to that size. */
void tf_check_fit_limit_members(TfProblem *problem);

/* Returns a progress that passes its fractions on to `progress`, which it borrows, but not its
 * stages, which would read as if the run had started again. */
TfProgress tf_check_fit_hide_stages(TfProgress *progress);

/* Works like tf_model_fit_scorer(), but reports no stages. */
TfModel *tf_check_fit(TfProblem *problem, TfProgress *progress, GError **error);

/* Fails with a sentence for the user unless tf_model_can_score(). */
gboolean tf_check_fit_require_scores(const TfModel *model, GError **error);
