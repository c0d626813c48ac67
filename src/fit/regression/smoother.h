/* Smooths the target through the side sources and through each object's other terms. The
 * recommended method factorizes the result in place of the target. Factors that only reconstruct
 * sparse sources lose the rare features that matter, and a close fit to the target itself learns
 * its unknown pairs as zeros. */

#pragma once

#include "fit/regression/blend.h"
#include "fit/regression/linear-model.h"

/* The smoothed value of a pair is what the rest of the data says about it: a blend of the linear
 * model and of rules on the object's other terms, or the linear model alone for an object with no
 * known pair. Neither part sees the pair itself. Each term is multiplied by its entry in the scaled
 * problem's `term_scales`, and each object keeps only its strongest terms. */
typedef struct TfSmoother TfSmoother;

/* Learns from the pairs in `known`, to which it keeps a reference, and borrows `scaled_problem`.
 * Returns a new smoother, or NULL if `progress` is cancelled. It costs one tf_linear_model_new()
 * and one tf_rules_regress(). */
TfSmoother *tf_smoother_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                            const TfProgress *progress, GError **error);
void tf_smoother_free(TfSmoother *smoother);

/* Returns how many terms an object keeps at most, given the `known` pairs. */
guint tf_smoother_count_kept_terms(const TfSparse *known);

/* Returns the blend that best finds the `hidden` pairs again, on a sample of the annotated objects.
 */
TfBlend tf_smoother_learn_blend(const TfSmoother *smoother, const TfSparse *hidden);

/* Returns a new matrix with the smoothed pairs of `objects`, or NULL if `progress` is cancelled.
 * They are either the objects that the smoother learnt from, or new ones with no known pair. If
 * `rows` (of guint, rising) is not NULL, the other rows stay empty. A cell of the target costs
 * O(TF_LINEAR_MODEL_RANK). */
TfSparse *tf_smoother_apply(const TfSmoother *smoother, const TfBlend *blend, TfObjects objects,
                            const GArray *rows, const TfProgress *progress, GError **error);

/* Splits one row of `smoothed`, the result for the objects that the smoother learnt from. Returns a
 * new matrix with a row per source of the problem. The rows add up to the smoothed row, but for the
 * terms' means. */
TfSparse *tf_smoother_split_row(const TfSmoother *smoother, const TfBlend *blend,
                                const TfSparse *smoothed, guint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSmoother, tf_smoother_free)
