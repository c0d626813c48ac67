/* Holds a problem's sources as the members of the ensemble see them: oriented towards the target's
 * rows, scaled, and with networks turned into relations. */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/objects.h"
#include "fit/preprocess/plan.h"
#include "fit/preprocess/scaling.h"

/* What is derived from one source's values alone. Problems that differ only in their targets or
 * settings share it. */
typedef struct {
  TfScaling *scaling;
  TfSparse *values;
  GMutex lock;         /* guards all below, which is computed when it is first needed */
  double overlap;      /* see linear-model.c; or 0 */
  TfSparse *related;   /* tf_rules_relate() of the target's terms in this source; or NULL */
  TfDense *leading[2]; /* the factors of its truncated SVD (see operands.h); or NULL */
  double squared_norm; /* if there are those */
} TfSourceCache;

/* A source as a relation of the factorization. The recommended method makes a network a relation
 * between its type and a private copy of that type: unlike a penalty, that is safe at any scale,
 * and it also describes objects that have no known pair. It does the same with a relation that
 * joins a type to itself, where the classic method has `far` equal to `near`. */
typedef struct {
  guint source;        /* its index in the problem */
  guint near;          /* the type that it describes, which is the nearer to the target's rows */
  guint far;           /* the other type, or a private copy of `near` */
  gboolean is_flipped; /* `near` is the source's columns */
  double weight;
  TfSourceCache *cache;
  TfSparse *values; /* scaled but not weighted; `near` by `far`; borrowed from `cache` */
} TfScaledSource;

/* The scaled sources of a problem. A relation has the same index in `parts` as in the problem. A
 * side source is a part of positive weight, other than the target, whose `near` is the target's row
 * type. Under the recommended method, the target also holds the pairs that it implies. */
typedef struct {
  const TfProblem *problem;
  const TfPlan *plan;
  guint n_types; /* the problem's types, then the private copies */
  guint n_relations;
  guint n_parts; /* the `n_relations` relations, then the networks */
  TfScaledSource *parts;
  const TfScaledSource *target;
  guint n_side_sources;
  guint *side_sources;      /* indices in `parts` */
  TfSparse **side_matrices; /* each side source's `values`, borrowed from `parts` */
  /* Per term, what its smoothed values are multiplied by for the fit; NULL under the classic
   * method. Small terms get more, or the factors would spend themselves on the large ones. */
  double *term_scales;
} TfScaledProblem;

/* Scales the sources in parallel. Returns a new scaled problem, which borrows `problem` and `plan`,
 * and which the caller frees with tf_scaled_problem_free(). */
TfScaledProblem *tf_scaled_problem_new(const TfProblem *problem, const TfPlan *plan);

/* Does the same, but shares with `donor` the sources that both scale alike, other than the target.
 * `donor` may be NULL, and need not outlive the result. Returns NULL if `progress` is cancelled. */
TfScaledProblem *tf_scaled_problem_new_like(const TfProblem *problem, const TfPlan *plan,
                                            const TfScaledProblem *donor,
                                            const TfProgress *progress, GError **error);
void tf_scaled_problem_free(TfScaledProblem *scaled);

/* Returns the problem's type of which `type` is a private copy, or else `type` itself. */
guint tf_scaled_problem_get_original(const TfScaledProblem *scaled, guint type);

static inline const TfScaledSource *
tf_scaled_problem_get_side_source(const TfScaledProblem *scaled, guint side_source)
{
  return &scaled->parts[scaled->side_sources[side_source]];
}

static inline gboolean
tf_scaled_problem_has_symmetric_target(const TfScaledProblem *scaled)
{
  return tf_problem_get_target(scaled->problem)->is_symmetric;
}

static inline gboolean
tf_scaled_problem_is_classic(const TfScaledProblem *scaled)
{
  return scaled->plan->fit.method == TF_METHOD_CLASSIC;
}

/* So many rows are assumed to await their first annotation, for each that has one, and likewise
 * columns and the members of a list. For human genes, experiments added a third in seven years. */
#define TF_UNFOUND_SHARE 0.5

/* Below this number of terms, a target covers only a small part of what its objects do. */
#define TF_FEW_TERMS 20

/* Returns whether the unannotated objects serve as examples of having no term. Among few terms that
 * is what most of them are, and the annotated objects alone would only teach which term fits best.
 * Among many terms, an unannotated object is one that nobody has studied. */
static inline gboolean
tf_scaled_problem_has_background(const TfScaledProblem *scaled)
{
  return scaled->problem->question == TF_QUESTION_LIST ||
         scaled->target->values->columns < TF_FEW_TERMS;
}

/* An annotated object's score is the chance that a pair is true and was in the hidden fold. For an
 * unannotated one it would be the chance that it is true at all. The factor that this returns puts
 * both on one scale, on which they gain annotations about equally fast. Training against a
 * background does that by itself. */
static inline float
tf_scaled_problem_get_unannotated_scale(const TfScaledProblem *scaled)
{
  return tf_scaled_problem_has_background(scaled) ? 1 : 1.0F / 3;
}

static inline TfPrecision
tf_scaled_problem_get_precision(const TfScaledProblem *scaled)
{
  return tf_scaled_problem_is_classic(scaled) ? TF_DOUBLE : TF_SINGLE;
}
