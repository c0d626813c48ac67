#include "fit/solver/refit.h"

#include "matrix/elementwise.h"
#include "matrix/solve.h"

#define TOLERANCE 0.1

gboolean
tf_factors_refit_type(TfFactors *factors, const TfSolverRelation *relations, guint type,
                      double ridge, const TfProgress *progress, GError **error)
{
  TfDense *factor = factors->factors[type];
  guint rank = factor->columns;
  g_autoptr(TfDense) right = tf_dense_new(factor->rows, rank, factor->precision);
  g_autoptr(TfDense) gram = tf_dense_new(rank, rank, factor->precision);
  g_autoptr(TfDense) summand = tf_dense_new(rank, rank, factor->precision);

  for (guint r = 0; r < factors->n_relations; r++) {
    gboolean is_rows = relations[r].rows == type;

    if (!is_rows && relations[r].columns != type)
      continue;
    if (!tf_progress_check(progress, error))
      return FALSE;

    g_autoptr(TfDense) map =
        tf_product_new(factors->factors[is_rows ? relations[r].columns : relations[r].rows],
                       TF_PLAIN, factors->cores[r], is_rows ? TF_TRANSPOSED : TF_PLAIN);
    tf_operand_view_multiply(
        (TfOperandView){relations[r].values, is_rows ? TF_PLAIN : TF_TRANSPOSED}, 0, map, 1, right);
    tf_gram(map, summand);
    tf_add(1, summand, gram);
  }
  for (guint k = 0; k < rank; k++)
    tf_dense_set(gram, k, k, (1 + ridge) * tf_dense_get(gram, k, k));
  tf_start_evenly(factor, right, gram);
  return tf_solve_nonnegative(factor, right, gram, TOLERANCE, progress, error);
}
