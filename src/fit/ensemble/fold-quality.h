/* Measures how well a member's factors find the pairs of its fold, so that the user can watch it
 * learn. Nothing that is measured here affects the fit. */

#pragma once

#include "fit/ensemble/target-split.h"
#include "fit/solver/factorize.h"

/* A sample of the rows that a split hides whole, and one of its other annotated rows. The quality
 * of a ranking is the mean of its average precision in the two, over the pairs that are not known.
 */
typedef struct TfFoldQuality TfFoldQuality;

/* Returns new samples of the `rows` (of guint) that are fitted, or of all if that is NULL.
 * `term_scales` are those of the fitted target. If the target joins a type to itself, which
 * `is_loop` says, an object and itself are no pair, and the baseline is the product of the two
 * degrees. */
TfFoldQuality *tf_fold_quality_new(const TfTargetSplit *split, const GArray *rows,
                                   const double *term_scales, gboolean is_loop);
void tf_fold_quality_free(TfFoldQuality *quality);

/* Sets the `quality` and `baseline` of `step` for the estimate of `factors`, or leaves them at 0 if
 * the samples have no hidden pair. It scores at most about 400,000 pairs. */
void tf_fold_quality_measure(const TfFoldQuality *quality, TfTargetFactors factors, TfStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFoldQuality, tf_fold_quality_free)
