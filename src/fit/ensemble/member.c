#include "fit/ensemble/member.h"

#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#define CORE_RIDGE 1e-3
#define LANES 16

static void
clear_step(gpointer data)
{
  g_free((gpointer)((TfStep *)data)->errors);
}

void
tf_member_init(TfMember *member)
{
  *member = (TfMember){.steps = g_array_new(FALSE, FALSE, sizeof(TfStep))};
  g_array_set_clear_func(member->steps, clear_step);
}

void
tf_member_clear_predictor(TfMember *member)
{
  g_clear_pointer(&member->predictor.rows, tf_dense_unref);
  g_clear_pointer(&member->predictor.columns, tf_dense_unref);
}

void
tf_member_clear(TfMember *member)
{
  g_clear_pointer(&member->fold_in, tf_fold_in_free);
  g_clear_pointer(&member->factors, tf_factors_free);
  g_clear_pointer(&member->steps, g_array_unref);
  tf_member_clear_predictor(member);
}

void
tf_member_add_step(TfMember *member, TfStep step)
{
  step = tf_step_keep(step);
  g_array_append_val(member->steps, step);
}

/* Eq. 9 of Žitnik and Zupan (2015): the estimate is G_i S G_jᵀ, so `rows` is G_i and `columns` is
 * G_j Sᵀ. An unannotated row is folded in. If that gives zeros, as for a row that occurs only in
 * constraints, the row keeps its fitted profile. Within one type, the same profiles serve as G_j.
 */
static gboolean
fit_classic_predictor(TfMember *member, const TfScaledProblem *scaled_problem,
                      const TfSparse *known, const TfProgress *progress, GError **error)
{
  const TfFactors *factors = member->factors;
  TfDense *fitted = factors->factors[scaled_problem->target->near];
  gboolean is_loop = tf_problem_has_loop_target(scaled_problem->problem);
  g_autoptr(TfSparse) either_way = is_loop ? tf_sparse_symmetrize(known) : NULL;
  g_autoptr(GArray) unannotated = tf_sparse_list_rows(is_loop ? either_way : known, FALSE);
  TfDense *folded = tf_fold_in_solve(member->fold_in,
                                     (TfObjects){scaled_problem->side_matrices, NULL, known->rows},
                                     unannotated, progress, error);

  if (!folded)
    return FALSE;
  for (guint row = 0; row < folded->rows; row++) {
    TfDense to = tf_dense_view_rows(folded, row, 1);
    TfDense from = tf_dense_view_rows(fitted, row, 1);

    if (tf_inner_product(&to, &to) == 0)
      tf_dense_assign(&to, &from);
  }

  TfDense *columns =
      tf_product_new(is_loop ? folded : factors->factors[scaled_problem->target->far], TF_PLAIN,
                     factors->cores[scaled_problem->target->source], TF_TRANSPOSED);
  if (scaled_problem->target->weight > 0)
    tf_add(1 / scaled_problem->target->weight - 1, columns, columns);
  member->predictor = (TfLinearPredictor){folded, columns};
  return TRUE;
}

/* Returns product · (factorᵀ factor)⁺. */
static TfDense *
divide_by_gram(const TfDense *product, const TfDense *factor)
{
  g_autoptr(TfDense) gram = tf_dense_new(factor->columns, factor->columns, factor->precision);

  tf_gram(factor, gram);

  g_autoptr(TfDense) inverse = tf_pseudo_inverse(gram, CORE_RIDGE);
  return tf_product_new(product, TF_PLAIN, inverse, TF_PLAIN);
}

/* Returns G_j Sᵀ for S by Eq. 6, (G_iᵀG_i)⁺ G_iᵀ R G_j (G_jᵀG_j)⁺, with the terms' scales undone.
 */
static TfDense *
fit_columns(const TfDense *rows, const TfSparse *smoothed, const TfDense *terms,
            const double *term_scales)
{
  g_autoptr(TfDense) projected = tf_dense_new(smoothed->rows, terms->columns, terms->precision);

  tf_multiply_sparse(1, smoothed, terms, 0, projected);

  g_autoptr(TfDense) projection = tf_product_new(projected, TF_TRANSPOSED, rows, TF_PLAIN);
  g_autoptr(TfDense) half = divide_by_gram(projection, rows);
  g_autoptr(TfDense) basis = divide_by_gram(terms, terms);
  TfDense *columns = tf_product_new(basis, TF_PLAIN, half, TF_PLAIN);

  for (guint term = 0; term < columns->rows; term++)
    for (guint k = 0; k < columns->columns; k++)
      tf_dense_set(columns, term, k, tf_dense_get(columns, term, k) / term_scales[term]);
  return columns;
}

static double
undo_term_scale(guint row, guint column, double value, gpointer term_scales)
{
  return value / ((const double *)term_scales)[column];
}

/* Returns G S for the symmetric S that brings G S Gᵀ closest to the target, where G is `rows`. That
 * is the mean of Eq. 6 and its transpose. */
static TfDense *
fit_symmetric_columns(const TfDense *rows, const TfSparse *smoothed, double *term_scales)
{
  g_autoptr(TfSparse) unscaled = tf_sparse_map(smoothed, undo_term_scale, term_scales);
  g_autoptr(TfDense) basis = divide_by_gram(rows, rows);
  g_autoptr(TfDense) projected = tf_dense_new(rows->rows, rows->columns, rows->precision);

  tf_multiply_sparse(0.5, unscaled, basis, 0, projected);

  g_autoptr(TfDense) half = tf_product_new(basis, TF_TRANSPOSED, projected, TF_PLAIN);
  g_autoptr(TfDense) core = tf_dense_transpose(half);
  tf_add(1, half, core);
  return tf_product_new(rows, TF_PLAIN, core, TF_PLAIN);
}

gboolean
tf_member_fit_predictor(TfMember *member, const TfScaledProblem *scaled_problem,
                        const TfSparse *target, const TfProgress *progress, GError **error)
{
  if (!member->fold_in)
    member->fold_in = tf_fold_in_new(scaled_problem, member->factors);
  if (tf_scaled_problem_is_classic(scaled_problem))
    return fit_classic_predictor(member, scaled_problem, target, progress, error);

  g_autoptr(GArray) all = tf_list_range(target->rows);
  TfDense *rows = member->predictor.rows = tf_fold_in_solve(
      member->fold_in, (TfObjects){scaled_problem->side_matrices, target, target->rows}, all,
      progress, error);

  if (rows && tf_scaled_problem_has_symmetric_target(scaled_problem))
    member->predictor.columns = fit_symmetric_columns(rows, target, scaled_problem->term_scales);
  else if (rows)
    member->predictor.columns =
        fit_columns(rows, target, member->factors->factors[scaled_problem->target->far],
                    scaled_problem->term_scales);
  return rows != NULL;
}

/* Separate sums let the compiler use vector instructions without reordering additions. */
static double
dot_singles(const float *a, const float *b, guint count)
{
  float sums[LANES] = {0};
  double sum = 0;
  gsize at = 0;

  for (; at + LANES <= count; at += LANES)
#pragma GCC unroll 1
    for (gsize lane = 0; lane < LANES; lane++)
      sums[lane] += a[at + lane] * b[at + lane];
  for (; at < count; at++)
    sum += a[at] * b[at];
  for (guint lane = 0; lane < LANES / 2; lane++)
    sum += sums[lane] + sums[lane + LANES / 2];
  return sum;
}

double
tf_member_estimate(const TfMember *member, guint row, guint column)
{
  const TfDense *rows = member->predictor.rows;
  const TfDense *columns = member->predictor.columns;
  gsize rank = rows->columns;
  double sum = 0;

  if (rows->precision == TF_SINGLE)
    return dot_singles(rows->singles + row * rank, columns->singles + column * rank, rank);
  for (gsize k = 0; k < rank; k++)
    sum += rows->doubles[row * rank + k] * columns->doubles[column * rank + k];
  return sum;
}

TfDense *
tf_members_estimate(const TfMember *members, guint n_members, TfBlock block)
{
  TfDense *mean = tf_dense_new(block.count, block.width, members->predictor.rows->precision);

  for (guint m = 0; m < n_members && block.count > 0; m++) {
    const TfLinearPredictor *predictor = &members[m].predictor;
    g_autoptr(TfDense) rows = tf_dense_pick_rows(predictor->rows, block.rows, block.count);
    TfDense columns = tf_dense_view_rows(predictor->columns, block.first, block.width);

    tf_multiply(1.0 / n_members, rows, TF_PLAIN, &columns, TF_TRANSPOSED, 1, mean);
  }
  return mean;
}
