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
} TfPart;

/* A problem's sources as the members see them. It borrows the problem and the plan. */
typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  guint n_types; /* the problem's, then the private ones */
  guint n_relations;
  guint n_parts; /* the problem's `n_relations`, then the networks */
  TfPart *parts;
  const TfPart *target;
  guint n_facets; /* the other parts that describe the target's rows */
  guint *facets;
  TfSparse **descriptions; /* the facets' values */
} TfSetup;

TfSetup *tf_setup_new(const TfProblem *problem, const TfPlan *plan);
void tf_setup_free(TfSetup *setup);

/* The problem's type that `type` is, or is a copy of. */
guint tf_setup_get_original(const TfSetup *setup, guint type);

static inline const TfPart *
tf_setup_get_facet(const TfSetup *setup, guint facet)
{
  return &setup->parts[setup->facets[facet]];
}

static inline gboolean
tf_setup_is_classic(const TfSetup *setup)
{
  return setup->plan->fit.method == TF_METHOD_CLASSIC;
}

static inline TfPrecision
tf_setup_get_precision(const TfSetup *setup)
{
  return tf_setup_is_classic(setup) ? TF_DOUBLE : TF_SINGLE;
}
