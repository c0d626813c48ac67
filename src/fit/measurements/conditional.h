/* Estimates the missing cells of each row from its measured ones, by their conditional mean in a
 * multivariate normal model. */

#pragma once

#include "base/progress.h"
#include "matrix/operand.h"

/* Each row is taken for a draw from N(m, Σ). Its mean m is that of the columns, plus what similar
 * rows predict. With the columns standardized, Σ is the best approximation of their covariance with
 * a given rank, plus the variance that this leaves and a ridge on the diagonal. */
typedef struct {
  const TfSparse *measured;
  gboolean is_symmetric;
  const TfOperand *neighbours; /* the weight of each row in each other row's mean, or NULL */
  guint rank;
  guint64 seed;
} TfConditionalModel;

typedef struct TfConditional TfConditional;

/* Returns a new fit, which borrows the fields of `model`, and starts from the estimates `start` in
 * single precision. The caller frees it with tf_conditional_free(). */
TfConditional *tf_conditional_new(const TfConditionalModel *model, TfDense *start);
void tf_conditional_free(TfConditional *fit);

/* Learns m and Σ from the table as it is filled in now, and fills it in again, much like a step of
 * regularized expectation maximization (Schneider, 2001). That takes some tens of operations per
 * cell and unit of rank. Returns FALSE if `progress` is cancelled. */
gboolean tf_conditional_step(TfConditional *fit, double ridge, const TfProgress *progress,
                             GError **error);

/* Returns the estimates of all cells, which a step replaces but does not change. The caller may
 * take a reference. In a measured cell, the estimate is the value without its noise. */
TfDense *tf_conditional_get_estimates(const TfConditional *fit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfConditional, tf_conditional_free)
