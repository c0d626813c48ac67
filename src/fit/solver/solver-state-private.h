/* Holds the working matrices of one factorization, which are all allocated before its first
 * iteration, and declares the two halves of an iteration. */

#pragma once

#include "fit/solver/factorize.h"
#include "fit/solver/penalty-private.h"

/* The state of one type. Its matrices of rank by rank are in double precision unless they say
 * otherwise. B is the sum of S G_otherᵀG_other Sᵀ over the type's relations. */
typedef struct {
  TfDense *factor;     /* G */
  guint version;       /* counts the changes of G, so that products with G can be reused */
  TfDense *next;       /* receives the result of Eq. 7, while the other types still read G */
  TfDense *gram;       /* GᵀG, in the precision of G */
  TfDense *exact_gram; /* GᵀG */
  TfDense *inverse;    /* (GᵀG)⁺ */
  TfDense *curvature;  /* B, or B⁺ for Eq. 7, in the precision of G */
  TfDense *negative_curvature; /* B⁻ for Eq. 7, in the precision of G; or NULL */
  gboolean has_unit_columns;
  gboolean has_loop;    /* a relation joins the type to itself, and has both sides in `sides` */
  double *scales;       /* per column; see tf_type_state_refresh() */
  GPtrArray *sides;     /* of TfRelationSide, borrowed */
  GPtrArray *penalties; /* of TfPenalty, borrowed */
  double *damping;      /* per object, for coordinate descent under a penalty; or NULL */
} TfTypeState;

/* The order in which one side of a relation multiplies out R G_other Sᵀ. Each side takes the order
 * with the fewest operations, but exactly one side of each relation is cached. */
typedef enum {
  TF_PRODUCT_CACHED,     /* (R G) Sᵀ, reusing the R G from which S was computed */
  TF_PRODUCT_DATA_FIRST, /* (R G) Sᵀ, a block of objects at a time */
  TF_PRODUCT_CORE_FIRST, /* R (G Sᵀ) */
  TF_PRODUCT_WHOLE,      /* (R G) Sᵀ, with R G for all objects at once, as a low-rank R needs */
} TfProductOrder;

typedef struct TfRelationState TfRelationState;

/* A relation seen from one of its two types, `own`. When R and S are read in the orientation
 * `data.way`, their rows belong to `own` and their columns to `other`. */
typedef struct {
  TfRelationState *relation;
  TfOperandView data; /* R */
  TfTypeState *own;
  TfTypeState *other;
  TfProductOrder product_order;
  TfDense *product;       /* R G_other if cached or whole, G_other Sᵀ if core first, or NULL */
  guint product_version;  /* the version of `other` that a cached `product` is from */
  TfDense *weighted_core; /* S G_otherᵀG_other, stored in the orientation of S */
  guint weighted_version; /* the version of `other` that `weighted_core` is from, or 0 */
} TfRelationSide;

static inline gboolean
tf_relation_side_keeps_product(const TfRelationSide *side)
{
  return side->product_order == TF_PRODUCT_CACHED || side->product_order == TF_PRODUCT_WHOLE;
}

struct TfRelationState {
  TfRelationSide sides[2]; /* TF_PLAIN for the row type, TF_TRANSPOSED for the column type */
  TfDense *exact_core;     /* the core matrix S, in double precision */
  TfDense *core;           /* S in the precision of the factors */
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

/* Returns a new state, which borrows its arguments. The caller must give each type a `factor`,
 * which the state then owns, and call tf_type_state_refresh(). */
TfSolverState *tf_solver_state_new(const TfSolverInput *input, const TfSolverOptions *options,
                                   const TfProgress *progress);
void tf_solver_state_free(TfSolverState *state);

/* Recomputes GᵀG, and must be called whenever the factor has changed. If the type has unit columns,
 * it first scales them to length 1 and leaves the divisors in `scales`. */
void tf_type_state_refresh(TfTypeState *type);

/* These two recompute a cached `product` and `weighted_core`, respectively, if they are out of
 * date. */
void tf_relation_side_update_product(TfRelationSide *side);
void tf_relation_side_weigh_core(TfRelationSide *side);

/* Fits every core matrix to the current factors by Eq. 6, S = (G_iᵀG_i)⁺ G_iᵀ R G_j (G_jᵀG_j)⁺, and
 * fills `errors` and `penalty_values`. Returns FALSE if the fit is cancelled. */
gboolean tf_solver_fit_cores(TfSolverState *state, GError **error);

/* Updates every factor for the current core matrices: all types at once by Eq. 7, or one type after
 * another by coordinate descent. Returns FALSE if the fit is cancelled. */
gboolean tf_solver_update_factors(TfSolverState *state, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSolverState, tf_solver_state_free)
