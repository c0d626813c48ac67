/* Resolves a problem's automatic settings: the solver's options, the ranks, the weights and each
 * source's preprocessing. */

#pragma once

#include "fit/preprocess/preprocessing.h"

/* Under the recommended method, this is the automatic rank of a type outside the target, and the
 * largest rank of a private copy of a type, unless that copy is the target's. */
#define TF_SIDE_RANK 50

/* The settings with which a problem is fitted. */
typedef struct {
  TfFitSettings fit; /* nothing in it is automatic */
  guint n_types;
  guint *ranks; /* per type */
  guint n_sources;
  double *weights;                 /* per source; a weight multiplies the scaled values */
  TfPreprocessing *preprocessings; /* per source */
  char **scalings;  /* per source, a translated phrase on how its values enter the fit */
  GPtrArray *notes; /* translated sentences, such as that a rank was lowered */
  guint *limits;    /* per type, the largest rank that the data allows */
} TfPlan;

/* Returns a new plan, which the caller frees with tf_plan_free(). It reads the values a few times
 * and fits nothing, so the window can show the plan while the study is edited.
 *
 * A type's limit is the smaller of its number of objects and the total width of its sources. An
 * automatic rank is ⌈√limit⌉, at most 50, under the classic method. Otherwise the target's types
 * get its effective number of terms, from 50 to 200, and the others, as all types of interactions,
 * get 50, or the limit if that is lower. The automatic weight of a scaled source is 0.2 times the
 * root mean square length of the target's annotated rows, or 0.1 times for measurements. Under the
 * recommended method, a target of measurements gets 1 / their standard deviation, and its rows
 * count as √columns long. Any other source has weight 1. */
TfPlan *tf_plan_new(const TfProblem *problem);
void tf_plan_free(TfPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPlan, tf_plan_free)
