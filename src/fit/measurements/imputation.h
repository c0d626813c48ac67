/* Estimates every cell of a table in which each row and column has a measurement. It blends a few
 * conditional models, whose ridges and shares it chooses on cells that it holds out. */

#pragma once

#include "base/progress.h"
#include "matrix/operand.h"
#include "study/problem.h"

/* The fields are borrowed. */
typedef struct {
  TfSparse *measured; /* with a standard deviation of about 1 */
  gboolean is_symmetric;
  guint rank;
  guint64 seed;
  /* Per side, the weights by which the sources predict each object from the others, or NULL. */
  const TfOperand *neighbours[TF_N_SIDES];
} TfImputationInput;

/* Returns a new table of estimates in single precision, or NULL if `progress` is cancelled. */
TfDense *tf_imputation_estimate(const TfImputationInput *input, const TfProgress *progress,
                                GError **error);
