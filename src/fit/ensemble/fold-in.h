/* Folds objects into a fitted factorization: finds their profiles, which are rows of the factor of
 * the target's row type, while all other matrices stay fixed. */

#pragma once

#include "fit/preprocess/scaled-problem.h"
#include "fit/solver/factorize.h"

/* After Sec. 3.4 of Žitnik and Zupan (2015), an object's profile g minimizes Σ_s ‖x_s − g S_s
 * G_sᵀ‖² over g ≥ 0. Here x_s is the object's weighted row in source s, S_s the source's core
 * matrix, and G_s the factor of its other type. The sum covers only the sources in which the object
 * has a value, except that the classic method counts them all when `known` is given. The
 * recommended method adds a ridge. Without `known`, the classic method adds a weak prior towards
 * the fitted profiles. */
typedef struct TfFoldIn TfFoldIn;

/* Returns a new TfFoldIn, which borrows its arguments, and which the caller frees with
 * tf_fold_in_free(). It computes S_s G_sᵀG_s S_sᵀ for each source, in O(rank²) per row of G_s. */
TfFoldIn *tf_fold_in_new(const TfScaledProblem *scaled_problem, const TfFactors *factors);
void tf_fold_in_free(TfFoldIn *fold_in);

/* Returns a new matrix with a profile per object, or NULL if `progress` is cancelled. Only the
 * listed `rows` (of guint) are solved, and the others are zero. An object with no value gets g = 0.
 * An object costs O(rank) per value, and O(rank²) per source and per sweep of coordinate descent.
 */
TfDense *tf_fold_in_solve(const TfFoldIn *fold_in, TfObjects objects, const GArray *rows,
                          const TfProgress *progress, GError **error);

/* Splits the estimate profiles[row] · predictor[column] among the sources, and adds `scale` times
 * each part to `by_source`, which is indexed like the problem's sources. On its positive entries a
 * profile is linear in the sources, g = (Σ_s x_s G_s S_sᵀ) B⁻¹, where B is the matrix of the normal
 * equations. Inverting B costs O(rank³). The classic method does not centre its sources, so there
 * x_s is counted from the source's mean row, at the cost of a pass over the source: otherwise noise
 * around a high mean would get the credit.
 *
 * `target_parts` is NULL, or splits the row of `objects.known` into a row per source, each of which
 * is then credited to its source. */
void tf_fold_in_attribute(const TfFoldIn *fold_in, TfObjects objects, const TfSparse *target_parts,
                          const TfDense *profiles, guint row, const TfDense *predictor,
                          guint column, double scale, double *by_source);
