#pragma once

#include "base/progress.h"
#include "matrix/operand.h"

/* The leading singular values and left vectors of a matrix. Past its true rank both are zero. */
typedef struct {
  guint rank;
  double *values; /* descending */
  TfDense *left;  /* a column per value, in the precision of the operands */
} TfSvd;

/* The truncated SVD of `sides` set side by side, which have the same rows. It only multiplies by
 * them, so sparse data stays sparse. It refines until a round adds less than `tolerance` times the
 * sum of the squared values, which it approaches from below. NULL if it was stopped. */
TfSvd *tf_svd_new(const TfSide *sides, guint n_sides, guint rank, double tolerance, guint64 seed,
                  const TfProgress *progress, GError **error);
void tf_svd_free(TfSvd *svd);

/* ‖R − [R]_k‖², where [R]_k is the best approximation of that rank. Negative if it was stopped. */
double tf_svd_residual(const TfOperand *operand, guint rank, const TfProgress *progress,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSvd, tf_svd_free)
