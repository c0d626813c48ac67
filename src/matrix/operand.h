#pragma once

#include "matrix/product.h"

/* A relation's values in the form that multiplies fastest: dense if it is full enough, otherwise
 * sparse beside its transpose. It does not change, so members share it. */
typedef struct TfOperand TfOperand;

/* Holds `weight` times `values`, read that `way`. */
TfOperand *tf_operand_new(TfSparse *values, TfOrientation way, double weight,
                          TfPrecision precision);
void tf_operand_unref(TfOperand *operand);

/* The memory that an operand would take beside `values`. */
gsize tf_operand_estimate_bytes(const TfSparse *values, TfPrecision precision);

/* An operand R, or its transpose. */
typedef struct {
  const TfOperand *operand;
  TfOrientation way;
} TfSide;

static inline TfSide
tf_side_flip(TfSide side)
{
  return (TfSide){side.operand, side.way == TF_PLAIN ? TF_TRANSPOSED : TF_PLAIN};
}

guint tf_side_rows(TfSide side);
guint tf_side_columns(TfSide side);

/* out = side · b + beta · out, for as many rows as `out` has, from the row `first` of the side. */
void tf_side_multiply(TfSide side, guint first, const TfDense *b, double beta, TfDense *out);

/* Each column's squared length, as a new array. */
double *tf_side_column_squares(TfSide side);

TfPrecision tf_operand_get_precision(const TfOperand *operand);

/* ‖R‖² */
double tf_operand_get_squared_norm(const TfOperand *operand);

/* The time that a product takes for each column of its result, in multiplications of a dense one.
 */
double tf_operand_get_cost(const TfOperand *operand);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfOperand, tf_operand_unref)
