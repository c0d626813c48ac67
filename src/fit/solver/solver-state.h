#pragma once

#include "fit/solver/factorize.h"
#include "fit/solver/penalty.h"

/* The working matrices of one factorization, all allocated before its first iteration. Private to
 * factorize.c, links.c and update.c. Matrices of rank by rank are in double precision unless they
 * say otherwise. */

typedef struct {
  TfDense *factor; /* G */
  guint version;   /* counts the changes of G, so that a product with it is reused while it holds */
  TfDense *next;   /* where a multiplicative update goes, as the other types still read G */
  TfDense *gram;   /* GᵀG, in the precision of G */
  TfDense *exact_gram;
  TfDense *inverse;
  TfDense *curvature;      /* B, or its positive part, in the precision of G */
  TfDense *anti_curvature; /* B's negative part, for a multiplicative update */
  gboolean has_unit_columns;
  double *scales;       /* a number per column */
  GPtrArray *ends;      /* of TfEnd, borrowed */
  GPtrArray *penalties; /* of TfPenalty, borrowed */
  double *damping;      /* per object, for coordinate descent under a penalty; or NULL */
} TfTypeState;

/* How an end gets X = R G_other Sᵀ: whichever takes the fewest operations. */
typedef enum {
  TF_ROUTE_KEEP, /* (R G) Sᵀ, from the product that S was computed from; one end of each relation */
  TF_ROUTE_PROJECT, /* (R G) Sᵀ, a block of objects at a time */
  TF_ROUTE_CARRY,   /* R (G Sᵀ) */
} TfRoute;

typedef struct TfRelationState TfRelationState;

/* A relation as one of its two types sees it. S reads as own rank by other rank in the side's way.
 */
typedef struct {
  TfRelationState *relation;
  TfSide side;
  TfTypeState *own;
  TfTypeState *other;
  TfRoute route;
  TfDense *product;       /* R G_other if it is kept, G_other Sᵀ if it is carried */
  guint product_version;  /* of the other type, when a kept product was computed */
  TfDense *weighted_link; /* S with the other type's Gram matrix applied, shaped like S */
  guint weighted_version;
} TfEnd;

struct TfRelationState {
  TfEnd ends[2]; /* by orientation: the rows' and the columns' */
  TfDense *exact_link;
  TfDense *link; /* S in the precision of the factors */
};

typedef struct {
  const TfSystem *system;
  const TfSolverOptions *options;
  const TfWork *work;
  TfTypeState *types;
  TfRelationState *relations;
  TfPenalty **penalties;
  double *errors;         /* per relation */
  double *penalty_values; /* per constraint */
} TfState;

/* Everything but the factors, which the caller sets. */
TfState *tf_state_new(const TfSystem *system, const TfSolverOptions *options, const TfWork *work);
void tf_state_free(TfState *state);

/* To be called when a type's factor has changed: scales its columns if they have a fixed length,
 * and computes its Gram matrix. `scales` then holds what each column was divided by. */
void tf_type_settle(TfTypeState *type);

/* Bring an end's products up to date with the other type's factor. */
void tf_end_keep_product(TfEnd *end);
void tf_end_weigh_link(TfEnd *end);

/* Every S for the current factors, and then `errors` and `penalty_values`. */
gboolean tf_state_fit_links(TfState *state, GError **error);

/* Every G for the current S. */
gboolean tf_state_update_factors(TfState *state, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfState, tf_state_free)
