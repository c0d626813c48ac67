#pragma once

#include "fit/solver/factorize.h"
#include "fit/solver/penalty-private.h"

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
  GPtrArray *ends;      /* of TfRelationSide, borrowed */
  GPtrArray *penalties; /* of TfPenalty, borrowed */
  double *damping;      /* per object, for coordinate descent under a penalty; or NULL */
} TfTypeState;

/* How an end gets X = R G_other Sᵀ: whichever takes the fewest operations. */
typedef enum {
  TF_PRODUCT_CACHED,     /* (R G) Sᵀ, from the product that S was computed from; one end of each
                            relation */
  TF_PRODUCT_DATA_FIRST, /* (R G) Sᵀ, a block of objects at a time */
  TF_PRODUCT_CORE_FIRST, /* R (G Sᵀ) */
} TfProductOrder;

typedef struct TfRelationState TfRelationState;

/* A relation as one of its two types sees it. S reads as own rank by other rank in the side's way.
 */
typedef struct {
  TfRelationState *relation;
  TfSide side;
  TfTypeState *own;
  TfTypeState *other;
  TfProductOrder product_order;
  TfDense *product;       /* R G_other if it is kept, G_other Sᵀ if it is carried */
  guint product_version;  /* of the other type, when a kept product was computed */
  TfDense *weighted_core; /* S with the other type's Gram matrix applied, shaped like S */
  guint weighted_version;
} TfRelationSide;

struct TfRelationState {
  TfRelationSide ends[2]; /* by orientation: the rows' and the columns' */
  TfDense *exact_core;
  TfDense *link; /* S in the precision of the factors */
};

typedef struct {
  const TfSolverInput *input;
  const TfSolverOptions *options;
  const TfProgress *progress;
  TfTypeState *types;
  TfRelationState *relations;
  TfPenalty **penalties;
  double *errors;         /* per relation */
  double *penalty_values; /* per constraint */
} TfSolverState;

/* Everything but the factors, which the caller sets. */
TfSolverState *tf_solver_state_new(const TfSolverInput *input, const TfSolverOptions *options,
                                   const TfProgress *progress);
void tf_solver_state_free(TfSolverState *state);

/* To be called when a type's factor has changed: scales its columns if they have a fixed length,
 * and computes its Gram matrix. `scales` then holds what each column was divided by. */
void tf_type_state_refresh(TfTypeState *type);

/* Bring an end's products up to date with the other type's factor. */
void tf_relation_side_update_product(TfRelationSide *end);
void tf_relation_side_weigh_core(TfRelationSide *end);

/* Every S for the current factors, and then `errors` and `penalty_values`. */
gboolean tf_solver_fit_cores(TfSolverState *state, GError **error);

/* Every G for the current S. */
gboolean tf_solver_update_factors(TfSolverState *state, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSolverState, tf_solver_state_free)
