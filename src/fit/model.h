#pragma once

#include "fit/ensemble/member.h"
#include "fit/stacking/stacker.h"

/* A fitted ensemble. It does not change, and any number of threads may read it at once. */
typedef struct {
  TfProblem *problem;
  TfPlan *plan;
  TfScaledProblem *scaled_problem;
  guint n_members;
  TfMember *members;
  TfStacker *stacker; /* how the recommended method weighs its evidence; NULL for classic */
} TfModel;

/* Fits the members in parallel. `on_step` may be NULL. */
TfModel *tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data,
                      const TfProgress *progress, GError **error);
TfModel *tf_model_ref(TfModel *model);
void tf_model_unref(TfModel *model);

/* These two make a model from factors that are already known. The first returns a model whose
 * members are empty. Once the caller has filled in their factors, the second derives the rest. */
TfModel *tf_model_new(TfProblem *problem);
gboolean tf_model_complete(TfModel *model, const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfModel, tf_model_unref)
