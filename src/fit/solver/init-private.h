#pragma once

#include "fit/solver/factorize.h"

/* The factor that a type starts from: the user's, or else one made by `options->init`. Only a
 * user's start holds zeros, which a multiplicative update could never leave. `nonzeros` receives
 * the number of entries that were positive before the zeros were filled. NULL if it was stopped. */
TfDense *tf_init_factor(const TfSolverInput *input, guint type, const TfSolverOptions *options,
                        gsize *nonzeros, const TfProgress *progress, GError **error);
