#pragma once

#include "fit/preprocess/scaled-problem.h"
#include "fit/solver/factorize.h"

/* Finds profiles for objects of the target's row type while all other factors stay as they are
 * (paper, 3.4): min Σ ‖x_s − g S_s G_sᵀ‖² over g ≥ 0, summed over only those sources s in which the
 * object has a value. Costs rank² per object and sweep. An object with no value gets zeros. */
typedef struct TfFoldIn TfFoldIn;

typedef struct {
  TfSparse *const *side_matrices; /* scaled; one per facet */
  const TfSparse *known;          /* the objects' pairs, or NULL to use the other sources alone */
  guint count;                    /* of objects */
} TfObjects;

/* Borrows its arguments. */
TfFoldIn *tf_fold_in_new(const TfScaledProblem *scaled_problem, const TfFactors *factors);
void tf_fold_in_free(TfFoldIn *fold_in);

/* A profile per object, zero but for the listed `rows` (of guint). Under the recommended method a
 * profile ends in a constant 1. NULL if it was stopped. */
TfDense *tf_fold_in_solve(const TfFoldIn *fold_in, TfObjects objects, const GArray *rows,
                          const TfProgress *progress, GError **error);

/* Given its positive entries, a profile is linear in the sources. This adds `scale` times each
 * one's part of profiles[row] · readout[column] to `by_source`. The classic method does not
 * centre its sources, so there a part is counted from that of the average object: otherwise noise
 * around a high mean would get the credit. */
void tf_fold_in_attribute(const TfFoldIn *fold_in, TfObjects objects, const TfDense *profiles,
                          guint row, const TfDense *predictor, guint column, double scale,
                          double *by_source);
