#pragma once

#include "fit/preprocess/preprocessing.h"

/* Every automatic setting of a problem, resolved. It takes one pass over the values and no fit, so
 * the window can show it while the study is edited. */
typedef struct {
  TfFitSettings fit; /* nothing in it is automatic */
  guint n_types;
  guint *ranks;
  guint n_sources;
  double *weights;
  TfPreprocessing *preprocessings;
  char **scalings;  /* per source, a translated phrase on how its values enter the fit */
  GPtrArray *notes; /* sentences, such as that a rank was lowered */
  guint *limits;    /* per type, the largest rank that the data allows */
} TfPlan;

TfPlan *tf_plan_new(const TfProblem *problem);
void tf_plan_free(TfPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPlan, tf_plan_free)
