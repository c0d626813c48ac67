#pragma once

#include "fit/member.h"

typedef struct TfBlend TfBlend;

/* A fitted ensemble. It does not change, and any number of threads may read it at once. */
typedef struct {
  TfProblem *problem;
  TfPlan *plan;
  TfSetup *setup;
  guint n_members;
  TfMember *members;
  TfBlend *blend; /* how the recommended method weighs its evidence; NULL for classic */
} TfModel;

/* Fits the members in parallel. `on_step` may be NULL. */
TfModel *tf_model_fit(TfProblem *problem, TfStepFunc on_step, gpointer data, const TfWork *work,
                      GError **error);
TfModel *tf_model_ref(TfModel *model);
void tf_model_unref(TfModel *model);

/* The members' factors and steps. Restoring checks them against `problem`, fails on damage, and
 * derives the rest again, which takes about half as long as a fit. */
GVariant *tf_model_serialize(const TfModel *model);
TfModel *tf_model_restore(TfProblem *problem, GVariant *stored, const TfWork *work, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfModel, tf_model_unref)
