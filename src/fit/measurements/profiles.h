/* Handles tables of profiles: dense matrices in single precision, with a row per object. */

#pragma once

#include "fit/measurements/mean-model.h"

/* Returns a new table with the prediction of `means` in each cell. */
TfDense *tf_profiles_from_means(const TfMeanModel *means, guint rows, guint columns);

/* Returns a new copy of `estimates` in which each cell that `measured` stores has that value. */
TfDense *tf_profiles_overlay(const TfDense *estimates, const TfSparse *measured);

/* Replaces a square table by the mean of itself and its transpose. */
void tf_profiles_symmetrize(TfDense *profiles);

/* Returns a new reference to `profiles`, or to their transpose if `side` is TF_COLUMNS. */
TfDense *tf_profiles_orient(TfDense *profiles, guint side);
