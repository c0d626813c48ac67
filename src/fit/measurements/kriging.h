/* Predicts an object's profile as a weighted sum of the profiles of measured objects, the
 * references. This is Gaussian process regression, or kriging, on the sources of one side. */

#pragma once

#include "base/progress.h"
#include "fit/measurements/side-kernels.h"

/* Up to so many references, the regression is exact, at a cost of their number cubed. With more,
 * each object is regressed on its nearest references, by the linear kernels alone. */
#define TF_MOST_EXACT_REFERENCES 2500

typedef struct TfKriging TfKriging;

/* Returns a new kriging that weighs the `kernels` by tf_kernel_weights_fit(), with the same
 * arguments, or NULL if `progress` is cancelled. It keeps a reference to `references`. The caller
 * frees it with tf_kriging_free(). */
TfKriging *tf_kriging_new(const GArray *kernels, GArray *references, const TfDense *profiles,
                          const TfProgress *progress, GError **error);

/* Returns a new kriging in which objects are alike if their `profiles` are. Each row of those is a
 * reference, and there must be at most TF_MOST_EXACT_REFERENCES. */
TfKriging *tf_kriging_new_from_profiles(const TfDense *profiles);
void tf_kriging_free(TfKriging *kriging);

/* Returns a new matrix with the weight of each reference in the prediction of each of `objects` (of
 * guint), or NULL if `progress` is cancelled. The weights are for profiles whose columns have mean
 * 0. A reference is predicted from the others, and NULL for `objects` stands for all references.
 *
 * `values` is NULL for objects of the problem. For new ones, it has their scaled rows for each
 * source of the problem, and the kriging must have no kernel of TF_SHAPE_GIVEN. */
TfSparse *tf_kriging_weigh(const TfKriging *kriging, TfSparse *const *values, const GArray *objects,
                           const TfProgress *progress, GError **error);

/* Adds `scale` times the prediction of one value of `object` to `by_source`, where `values` has
 * that of each reference. A reference's part goes to the sources that make it like `object`. */
void tf_kriging_attribute(const TfKriging *kriging, guint object, const double *values,
                          double scale, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfKriging, tf_kriging_free)
