/* Fits a model to a problem: an ensemble of factorizations and, under the recommended method, the
 * scorer of its question. */

#pragma once

#include "fit/regression/smoother.h"
#include "fit/scorer.h"
#include "fit/stacking/weighing.h"

/* The version of the recommended method's way from factors to scores. A change that moves the
 * scores raises it, since a stored run keeps only a part of its scorer. The classic method has no
 * versions. */
#define TF_SCORER_VERSION 5

/* A fitted ensemble. It does not change, and any number of threads may read it at once. */
typedef struct {
  TfProblem *problem;
  TfPlan *plan;
  TfScaledProblem *scaled_problem;
  guint n_members; /* 0 in a model that has only its scorer */
  TfMember *members;

  TfScorer *scorer;     /* NULL under the classic method */
  TfSmoother *smoother; /* likewise, and for measurements */
  TfBlend blend;
  TfWeighing weighing; /* of the stacker, if there is one */
  /* The whole target as the members see it: smoothed, or with its missing measurements filled in.
   * It is NULL if they see it as it is. */
  TfSparse *smoothed;
} TfModel;

/* Smooths the target if the method is the recommended one, fits the members in parallel, and then
 * their predictors and the scorer. Returns a new model, which keeps a reference to `problem`, and
 * which the caller releases with tf_model_unref(). Returns NULL if `progress` is cancelled or
 * tf_factorize() fails. `on_step` may be NULL. */
TfModel *tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data,
                      const TfProgress *progress, GError **error);

/* Works like tf_model_fit(), but leaves out the members if the scores do not depend on them. Under
 * the recommended method, only those of associations do. Such a model has no votes, and no factors
 * to show. It takes over the scaled sources of `donor` where it can, unless that is NULL. */
TfModel *tf_model_fit_scorer(TfProblem *problem, const TfModel *donor, const TfProgress *progress,
                             GError **error);

/* Does the same for associations, but only the scores of columns with no known pair are whole. */
TfModel *tf_model_fit_new_columns(TfProblem *problem, const TfModel *donor,
                                  const TfProgress *progress, GError **error);

/* Returns a new model that holds only the scaled sources, to serve as a donor, or NULL if
 * `progress` is cancelled. */
TfModel *tf_model_new_donor(TfProblem *problem, const TfProgress *progress);

TfModel *tf_model_ref(TfModel *model);
void tf_model_unref(TfModel *model);

/* These two make a model from what was learnt before. The first returns a new model whose members
 * are empty. The caller gives each member its `factors`, and under the recommended method the model
 * its `blend`. With a stacker it also gives the `weighing` and the members' predictors. The model
 * then owns all that, and the second does the rest. It returns FALSE if `progress` is cancelled or
 * the weighing is of other features. */
TfModel *tf_model_new(TfProblem *problem);
gboolean tf_model_complete(TfModel *model, const TfProgress *progress, GError **error);

/* Returns whether the model has been completed. Otherwise it holds only factors, and nothing in
 * score.h may be called on it. */
static inline gboolean
tf_model_can_score(const TfModel *model)
{
  return model->n_members == 0 || model->members[0].predictor.columns != NULL;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfModel, tf_model_unref)
