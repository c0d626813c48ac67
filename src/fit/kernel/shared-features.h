/* Estimates new columns from what they have in common with a row. A disease with no known gene can
 * still share phenotypes with a gene, if one source gives each side's. */

#pragma once

#include "fit/preprocess/scaled-problem.h"

/* For each pair of sources that describe the rows and the columns by the same third type, a pair of
 * the target gets the cosine of the two descriptions. That is multiplied by the slope which the
 * annotated columns show for it, and so estimates the chance of the pair. */
typedef struct TfSharedFeatures TfSharedFeatures;

/* Returns new estimates for the columns that are marked in `is_new`. They borrow `scaled_problem`.
 */
TfSharedFeatures *tf_shared_features_new(const TfScaledProblem *scaled_problem,
                                         const guint8 *is_new);
void tf_shared_features_free(TfSharedFeatures *shared);

/* Adds `scale` times the estimates of one row of `side_matrices` to `out`, which has all columns.
 */
void tf_shared_features_add(const TfSharedFeatures *shared, TfSparse *const *side_matrices,
                            guint row, double scale, float *out);

/* Adds `scale` times the estimate of a fitted row to `by_source`, half to each side's source. */
void tf_shared_features_attribute(const TfSharedFeatures *shared, guint row, guint column,
                                  double scale, double *by_source);
