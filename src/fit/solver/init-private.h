/* Makes the factors that a factorization starts from, by the five initializations of Žitnik and
 * Zupan (2015, Sec. 3.6). */

#pragma once

#include "fit/solver/factorize.h"

/* Returns a new starting factor for `type`, or NULL if `progress` is cancelled. The columns of the
 * user's start are copied, with negative entries set to zero, and `options->init` makes any others.
 * Those others hold no zeros, since Eq. 7 could never change a zero. `nonzeros` receives the number
 * of entries that were positive before the zeros were filled.
 *
 * Random Acol and random C cost one product with each of the type's relations, k-means at most
 * twenty, and NNDSVDa a truncated SVD of those relations. */
TfDense *tf_init_factor(const TfSolverInput *input, guint type, const TfSolverOptions *options,
                        gsize *nonzeros, const TfProgress *progress, GError **error);
