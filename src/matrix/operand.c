#include "matrix/operand.h"

#include "matrix/elementwise.h"

/* A sparse product waits for memory: an entry takes as long as this many of a dense one. */
#define SPARSE_ENTRY_COST 4.0

struct TfOperand {
  guint lengths[2]; /* the rows of each orientation */
  TfPrecision precision;
  double squared_norm;
  TfDense *dense;      /* with the weight applied; NULL if the operand is sparse */
  TfSparse *sparse[2]; /* for each orientation, without the weight */
  double weight;
};

static gboolean
is_full_enough(const TfSparse *values)
{
  return tf_sparse_density(values) * SPARSE_ENTRY_COST > 1;
}

TfOperand *
tf_operand_new(TfSparse *values, TfOrientation way, double weight, TfPrecision precision)
{
  TfOperand *operand = g_atomic_rc_box_new0(TfOperand);
  gboolean is_plain = way == TF_PLAIN;
  TfOrientation other_way = is_plain ? TF_TRANSPOSED : TF_PLAIN;

  operand->lengths[way] = values->rows;
  operand->lengths[other_way] = values->columns;
  operand->precision = precision;
  operand->weight = weight;
  if (is_full_enough(values)) {
    operand->dense =
        tf_dense_new(operand->lengths[TF_PLAIN], operand->lengths[TF_TRANSPOSED], precision);
  } else {
    operand->sparse[way] = tf_sparse_ref(values);
    operand->sparse[other_way] = tf_sparse_transpose(values);
  }

  for (guint r = 0; r < values->rows; r++)
    for (gsize e = values->starts[r]; e < values->starts[r + 1]; e++) {
      double value = weight * values->values[e];
      guint c = values->indices[e];

      operand->squared_norm += value * value;
      if (operand->dense)
        tf_dense_set(operand->dense, is_plain ? r : c, is_plain ? c : r, value);
    }
  return operand;
}

static void
clear(gpointer data)
{
  TfOperand *operand = data;

  g_clear_pointer(&operand->dense, tf_dense_unref);
  g_clear_pointer(&operand->sparse[TF_PLAIN], tf_sparse_unref);
  g_clear_pointer(&operand->sparse[TF_TRANSPOSED], tf_sparse_unref);
}

void
tf_operand_unref(TfOperand *operand)
{
  g_atomic_rc_box_release_full(operand, clear);
}

gsize
tf_operand_estimate_bytes(const TfSparse *values, TfPrecision precision)
{
  if (is_full_enough(values))
    return tf_precision_size(precision) * values->rows * values->columns;
  return tf_sparse_count(values) * (sizeof(guint) + sizeof(double)) +
         values->columns * sizeof(gsize);
}

TfPrecision
tf_operand_get_precision(const TfOperand *operand)
{
  return operand->precision;
}

double
tf_operand_get_squared_norm(const TfOperand *operand)
{
  return operand->squared_norm;
}

double
tf_operand_get_cost(const TfOperand *operand)
{
  if (operand->dense)
    return (double)tf_dense_count(operand->dense);
  return SPARSE_ENTRY_COST * (double)tf_sparse_count(operand->sparse[TF_PLAIN]);
}

guint
tf_side_rows(TfSide side)
{
  return side.operand->lengths[side.way];
}

guint
tf_side_columns(TfSide side)
{
  return tf_side_rows(tf_side_flip(side));
}

void
tf_side_multiply(TfSide side, guint first, const TfDense *b, double beta, TfDense *out)
{
  const TfOperand *operand = side.operand;

  g_return_if_fail((gsize)first + out->rows <= tf_side_rows(side));

  if (operand->dense) {
    tf_multiply_rows(operand->dense, side.way, first, b, beta, out);
  } else {
    TfSparse rows = tf_sparse_view_rows(operand->sparse[side.way], first, out->rows);

    tf_multiply_sparse(operand->weight, &rows, b, beta, out);
  }
}

double *
tf_side_column_squares(TfSide side)
{
  const TfDense *dense = side.operand->dense;
  const TfSparse *sparse = side.operand->sparse[side.way];
  double *squares = g_new0(double, tf_side_columns(side));

  if (sparse) {
    for (gsize e = 0; e < tf_sparse_count(sparse); e++) {
      double value = side.operand->weight * sparse->values[e];

      squares[sparse->indices[e]] += value * value;
    }
  } else if (side.way == TF_PLAIN) {
    tf_add_column_products(dense, dense, squares);
  } else {
    for (guint r = 0; r < dense->rows; r++) {
      TfDense row = tf_dense_view_rows(dense, r, 1);

      squares[r] = tf_inner_product(&row, &row);
    }
  }
  return squares;
}
