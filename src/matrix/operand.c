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
  TfDense *factors[2]; /* of a low-rank operand, for each orientation: R = weight · F₀ F₁ᵀ */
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

TfOperand *
tf_operand_new_low_rank(TfDense *left, TfDense *right, double squared_norm, TfOrientation way,
                        double weight)
{
  TfOperand *operand = g_atomic_rc_box_new0(TfOperand);
  TfOrientation other_way = way == TF_PLAIN ? TF_TRANSPOSED : TF_PLAIN;

  operand->lengths[way] = left->rows;
  operand->lengths[other_way] = right->rows;
  operand->precision = left->precision;
  operand->squared_norm = weight * weight * squared_norm;
  operand->factors[way] = tf_dense_ref(left);
  operand->factors[other_way] = tf_dense_ref(right);
  operand->weight = weight;
  return operand;
}

gboolean
tf_operand_is_low_rank(const TfOperand *operand)
{
  return operand->factors[TF_PLAIN] != NULL;
}

static void
clear(gpointer data)
{
  TfOperand *operand = data;

  g_clear_pointer(&operand->dense, tf_dense_unref);
  g_clear_pointer(&operand->factors[TF_PLAIN], tf_dense_unref);
  g_clear_pointer(&operand->factors[TF_TRANSPOSED], tf_dense_unref);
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
  if (tf_operand_is_low_rank(operand))
    return (double)(tf_dense_count(operand->factors[TF_PLAIN]) +
                    tf_dense_count(operand->factors[TF_TRANSPOSED]));
  return tf_operand_estimate_cost(operand->sparse[TF_PLAIN]);
}

double
tf_operand_estimate_cost(const TfSparse *values)
{
  return is_full_enough(values) ? (double)values->rows * values->columns
                                : SPARSE_ENTRY_COST * (double)tf_sparse_count(values);
}

guint
tf_operand_view_rows(TfOperandView view)
{
  return view.operand->lengths[view.way];
}

guint
tf_operand_view_columns(TfOperandView view)
{
  return tf_operand_view_rows(tf_operand_view_flip(view));
}

void
tf_operand_view_multiply(TfOperandView view, guint first, const TfDense *b, double beta,
                         TfDense *out)
{
  const TfOperand *operand = view.operand;

  g_return_if_fail((gsize)first + out->rows <= tf_operand_view_rows(view));

  if (operand->dense) {
    tf_multiply_rows(operand->dense, view.way, first, b, beta, out);
  } else if (tf_operand_is_low_rank(operand)) {
    g_autoptr(TfDense) inner = tf_product_new(operand->factors[tf_operand_view_flip(view).way],
                                              TF_TRANSPOSED, b, TF_PLAIN);
    TfDense rows = tf_dense_view_rows(operand->factors[view.way], first, out->rows);

    tf_multiply(operand->weight, &rows, TF_PLAIN, inner, TF_PLAIN, beta, out);
  } else {
    TfSparse rows = tf_sparse_view_rows(operand->sparse[view.way], first, out->rows);

    tf_multiply_sparse(operand->weight, &rows, b, beta, out);
  }
}

/* A column's squared length is f (FᵀF) fᵀ, for its row f of the columns' factor. */
static void
find_low_rank_squares(TfOperandView view, double *squares)
{
  const TfDense *of_rows = view.operand->factors[view.way];
  const TfDense *of_columns = view.operand->factors[tf_operand_view_flip(view).way];
  g_autoptr(TfDense) gram = tf_product_new(of_rows, TF_TRANSPOSED, of_rows, TF_PLAIN);
  g_autoptr(TfDense) half = tf_product_new(of_columns, TF_PLAIN, gram, TF_PLAIN);

  for (guint c = 0; c < of_columns->rows; c++)
    tf_multiply_pairs(view.operand->weight * view.operand->weight, half, of_columns,
                      (TfPairs){&c, &c, 1}, &squares[c]);
}

double *
tf_operand_view_column_squares(TfOperandView view)
{
  const TfDense *dense = view.operand->dense;
  const TfSparse *sparse = view.operand->sparse[view.way];
  double *squares = g_new0(double, tf_operand_view_columns(view));

  if (sparse) {
    for (gsize e = 0; e < tf_sparse_count(sparse); e++) {
      double value = view.operand->weight * sparse->values[e];

      squares[sparse->indices[e]] += value * value;
    }
  } else if (!dense) {
    find_low_rank_squares(view, squares);
  } else if (view.way == TF_PLAIN) {
    tf_add_column_products(dense, dense, squares);
  } else {
    for (guint r = 0; r < dense->rows; r++) {
      TfDense row = tf_dense_view_rows(dense, r, 1);

      squares[r] = tf_inner_product(&row, &row);
    }
  }
  return squares;
}
