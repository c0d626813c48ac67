#pragma once

#include "fit/solver/solver-input.h"

/* One constraint's term tr(GᵀΘG) of the objective.
 *
 * A `penalty` is Θ as it stands, and may be unbounded below. The other two meanings are safe at any
 * scale: a link that attracts costs w ‖g_r − g_s‖², and one that repels 2 w g_r · g_s, so neither
 * is ever negative. Their factor must keep columns of length 1, or it would shrink to escape them.
 * Only the links' relative sizes matter: the weight sets their strength against the relations. */
typedef struct TfPenalty TfPenalty;

/* `squared_norm` is the summed ‖R‖² of the relations of the constraint's type. */
TfPenalty *tf_penalty_new(const TfSolverConstraint *constraint, guint rank, double squared_norm,
                          TfPrecision precision);
void tf_penalty_free(TfPenalty *penalty);

/* The term's value at `factor`. It also prepares the gradient there. */
double tf_penalty_measure(TfPenalty *penalty, const TfDense *factor);

/* Half the gradient, as matrices shaped like the factor that add up to it. Each has one sign. */
guint tf_penalty_count_gradient_parts(const TfPenalty *penalty);
const TfDense *tf_penalty_get_gradient_part(const TfPenalty *penalty, guint index);

/* Adds each object's Σ_s |Θ_rs|. With that much damping, all objects can step at once without
 * raising the objective, since diag(Σ_s |Θ_rs|) − Θ is positive semi-definite. */
void tf_penalty_add_damping(const TfPenalty *penalty, double *damping);
