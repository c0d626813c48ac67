/* Fits one type's factor again while all other matrices stay fixed. */

#pragma once

#include "fit/solver/factorize.h"

/* Lowers Σ ‖R − G S Gᵀ‖² over the relations of `type`, none of which joins it to itself, by
 * non-negative least squares in that type's factor. It starts from the present one, which must not
 * be shared yet. `ridge` is as TfSolverOptions' `factor_ridge`. It costs about one update of the
 * type. Returns FALSE if `progress` is cancelled. */
gboolean tf_factors_refit_type(TfFactors *factors, const TfSolverRelation *relations, guint type,
                               double ridge, const TfProgress *progress, GError **error);
