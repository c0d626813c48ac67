#pragma once

#include "fit/preprocess/plan.h"
#include "fit/preprocess/scaling.h"

/* A source as a relation of the factorization. The recommended method makes a network a relation
 * between its type and a private copy of that type: unlike a penalty, that is safe at any scale,
 * and it also describes objects that have no known pair. */
typedef struct {
  guint source;
  guint near; /* the type that it describes */
  guint far;
  gboolean is_flipped; /* `near` is the source's columns */
  double weight;
  TfScaling *scaling;
  TfSparse *values; /* scaled but not weighted; `near` by `far` */
} TfScaledSource;

/* A problem's sources as the members see them. It borrows the problem and the plan. */
typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  guint n_types; /* the problem's, then the private ones */
  guint n_relations;
  guint n_parts; /* the problem's `n_relations`, then the networks */
  TfScaledSource *parts;
  const TfScaledSource *target;
  guint n_side_sources; /* the other parts that describe the target's rows */
  guint *side_sources;
  TfSparse **side_matrices; /* the facets' values */
} TfScaledProblem;

TfScaledProblem *tf_scaled_problem_new(const TfProblem *problem, const TfPlan *plan);
void tf_scaled_problem_free(TfScaledProblem *scaled_problem);

/* The problem's type that `type` is, or is a copy of. */
guint tf_scaled_problem_get_original(const TfScaledProblem *scaled_problem, guint type);

static inline const TfScaledSource *
tf_scaled_problem_get_side_source(const TfScaledProblem *scaled_problem, guint side_source)
{
  return &scaled_problem->parts[scaled_problem->side_sources[side_source]];
}

static inline gboolean
tf_scaled_problem_is_classic(const TfScaledProblem *scaled_problem)
{
  return scaled_problem->plan->fit.method == TF_METHOD_CLASSIC;
}

static inline TfPrecision
tf_scaled_problem_get_precision(const TfScaledProblem *scaled_problem)
{
  return tf_scaled_problem_is_classic(scaled_problem) ? TF_DOUBLE : TF_SINGLE;
}
