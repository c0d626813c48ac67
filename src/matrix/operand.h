/* Holds a relation's matrix in the form that multiplies fastest, and multiplies by that matrix or
 * by its transpose. */

#pragma once

#include "matrix/product.h"

/* An operand R is stored dense if more than a quarter of its cells hold a value, and otherwise
 * sparse, together with its transpose. It does not change, so the members of an ensemble share
 * it. */
typedef struct TfOperand TfOperand;

/* Returns a new operand R = `weight` · `values`, transposed if `way` says so. The caller frees it
 * with tf_operand_unref(). A sparse operand keeps a reference to `values`. */
TfOperand *tf_operand_new(TfSparse *values, TfOrientation way, double weight,
                          TfPrecision precision);

/* Does the same for values that are approximated by left · rightᵀ, to which it keeps references.
 * `squared_norm` is that of the exact values, so what the approximation lacks counts as error. Any
 * product with it costs a pass over one whole factor, however few rows it is for. */
TfOperand *tf_operand_new_low_rank(TfDense *left, TfDense *right, double squared_norm,
                                   TfOrientation way, double weight);
gboolean tf_operand_is_low_rank(const TfOperand *operand);

/* Returns what tf_operand_get_cost() would for an exact operand of `values`. */
double tf_operand_estimate_cost(const TfSparse *values);

void tf_operand_unref(TfOperand *operand);

/* Returns the bytes that an operand would take in addition to `values`. */
gsize tf_operand_estimate_bytes(const TfSparse *values, TfPrecision precision);

/* A view stands for an operand R or for its transpose. It borrows the operand. */
typedef struct {
  const TfOperand *operand;
  TfOrientation way;
} TfOperandView;

/* Returns the transpose of `view`. */
static inline TfOperandView
tf_operand_view_flip(TfOperandView view)
{
  return (TfOperandView){view.operand, view.way == TF_PLAIN ? TF_TRANSPOSED : TF_PLAIN};
}

guint tf_operand_view_rows(TfOperandView view);
guint tf_operand_view_columns(TfOperandView view);

/* Computes out = view · b + beta · out, for as many rows of `view` as `out` has, starting at the
 * row `first`. The cost is that of tf_multiply_rows() or of tf_multiply_sparse(). */
void tf_operand_view_multiply(TfOperandView view, guint first, const TfDense *b, double beta,
                              TfDense *out);

/* Returns each column's squared length, as a new array that the caller frees with g_free(). */
double *tf_operand_view_column_squares(TfOperandView view);

TfPrecision tf_operand_get_precision(const TfOperand *operand);

/* Returns ‖R‖², the sum of the squared entries, which is computed in advance. */
double tf_operand_get_squared_norm(const TfOperand *operand);

/* Returns the time that a product with R takes for each column of its result, counted in
 * multiplications of a dense product: rows · columns if R is dense, and 4 per entry if it is
 * sparse. */
double tf_operand_get_cost(const TfOperand *operand);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfOperand, tf_operand_unref)
