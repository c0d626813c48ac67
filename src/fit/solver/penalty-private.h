/* Computes a constraint's penalty tr(GᵀΘG) in the objective (Eq. 5), and its gradient. */

#pragma once

#include "fit/solver/solver-input.h"

/* With the meaning `penalty`, Θ is the weight times the constraint's values. Such a raw penalty may
 * be unbounded below.
 *
 * The other two meanings are bounded, and safe at any scale. A link of strength w between objects r
 * and s costs w ‖g_r − g_s‖² if it attracts and 2 w g_r · g_s if it repels, so neither cost is ever
 * negative. The factor must keep columns of length 1, or it would shrink to avoid these costs. Only
 * the links' relative sizes matter: they are scaled so that the mean degree of the linked objects
 * is weight · ‖R‖² / (4 · rank). */
typedef struct TfPenalty TfPenalty;

/* Returns a new penalty, which the caller frees with tf_penalty_free(). `squared_norm` is the sum
 * of ‖R‖² over the relations of the constraint's type. */
TfPenalty *tf_penalty_new(const TfSolverConstraint *constraint, guint rank, double squared_norm,
                          TfPrecision precision);
void tf_penalty_free(TfPenalty *penalty);

/* Returns tr(GᵀΘG) for G = `factor`, and stores the gradient at that G. It costs O(rank) per link
 * and per object. */
double tf_penalty_measure(TfPenalty *penalty, const TfDense *factor);

/* These two give ΘG, half the gradient, as of the last tf_penalty_measure(). It comes in parts that
 * add up to it; each part is shaped like the factor, has one sign, and belongs to `penalty`. For a
 * bounded penalty, a last part cancels the component that would only shorten the columns. */
guint tf_penalty_count_gradient_parts(const TfPenalty *penalty);
const TfDense *tf_penalty_get_gradient_part(const TfPenalty *penalty, guint index);

/* Adds Σ_s |Θ_rs| to `damping[r]` for each object r. With that much damping, all objects can step
 * at once without raising the objective, since diag(Σ_s |Θ_rs|) − Θ is positive semi-definite. */
void tf_penalty_add_damping(const TfPenalty *penalty, double *damping);
