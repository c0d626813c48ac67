/* Estimates the target from the similarities of its rows and of its columns alike, with no weight
 * to learn. It is the kernel ridge regression of van Laarhoven and Marchiori (PLoS ONE, 2013). */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/scaled-problem.h"

/* Rows and columns with no known pair first take their neighbours' profiles, which gives F. The
 * estimate is then (H_r F + F H_c) / 2, where H = K (K + 2 I)⁻¹, and a side's kernel K is half the
 * similarity in its other sources and half that of its profiles in F. The rows with no known pair
 * take no part in the kernels, and for them H_r is the identity, so that a new object scores alike
 * within the fit and outside it. Unless tf_two_sided_ridge_has_kernels(), the estimate is F itself.
 *
 * Most objects with no known pair have nothing to find. Where they are more than half as many as
 * the annotated ones, their estimates are lowered in proportion. */
typedef struct TfTwoSidedRidge TfTwoSidedRidge;

/* Returns whether the annotated rows, and the columns, are few enough for a kernel: 1,500 each. */
gboolean tf_two_sided_ridge_has_kernels(const TfSparse *target);

/* Returns a new estimate, which borrows `scaled_problem`, or NULL if `progress` is cancelled. A
 * side of n objects costs O(n³) with kernels. */
TfTwoSidedRidge *tf_two_sided_ridge_new(const TfScaledProblem *scaled_problem,
                                        const TfProgress *progress, GError **error);
void tf_two_sided_ridge_free(TfTwoSidedRidge *ridge);

/* Fills `out` with the estimates of `row` in every column. */
void tf_two_sided_ridge_estimate(const TfTwoSidedRidge *ridge, guint row, float *out);

/* Fills `out`, row by row, with all estimates of `objects` that the fit did not see. */
void tf_two_sided_ridge_estimate_new(const TfTwoSidedRidge *ridge, TfObjects objects, float *out);

/* Returns the factor by which the estimates of one side's unannotated objects are lowered. */
double tf_two_sided_ridge_get_discount(const TfTwoSidedRidge *ridge, guint side);

/* Returns the chance of a pair for each unit of a new column's estimate. It is the slope of the
 * columns with the fewest pairs, which are most like those with none, on their neighbours'
 * profiles.
 */
double tf_two_sided_ridge_get_column_slope(const TfTwoSidedRidge *ridge);

/* Adds `scale` times each source's part of a pair's estimate to `by_source`. */
void tf_two_sided_ridge_attribute(const TfTwoSidedRidge *ridge, guint row, guint column,
                                  double scale, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTwoSidedRidge, tf_two_sided_ridge_free)
