#include "fit/ensemble/member.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#define CORE_RIDGE 1e-3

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
 * `by_term` is Rᵀ, and only the `listed` of `rows` are not zero. */
static TfDense *
fit_columns(TfDense *rows, const GArray *listed, const TfSparse *by_term, const TfDense *terms,
            const double *term_scales)
{
  g_autoptr(TfDense) projected = tf_dense_new(by_term->rows, rows->columns, rows->precision);
  g_autoptr(TfDense) filled =
      listed->len < rows->rows ? tf_dense_pick_rows(rows, (const guint *)listed->data, listed->len)
                               : tf_dense_ref(rows);

  tf_multiply_sparse(1, by_term, rows, 0, projected);

  g_autoptr(TfDense) projection = tf_product_new(terms, TF_TRANSPOSED, projected, TF_PLAIN);
  g_autoptr(TfDense) half = divide_by_gram(projection, filled);
  g_autoptr(TfDense) turned = tf_dense_transpose(half);
  g_autoptr(TfDense) core = divide_by_gram(turned, terms);
  TfDense *columns = tf_product_new(terms, TF_PLAIN, core, TF_TRANSPOSED);

  for (gsize term = 0; term < columns->rows; term++)
    for (gsize k = 0; k < columns->columns; k++)
      columns->singles[term * columns->columns + k] *= (float)(1 / term_scales[term]);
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

typedef struct {
  TfMember *members;
  const TfScaledProblem *scaled_problem;
  const TfSparse *target;
  const TfSparse *by_term;
  const GArray *rows;
  const TfProgress *progress;
} Fitting;

static gboolean
fit_predictor(gsize index, gpointer data, GError **error)
{
  const Fitting *fitting = data;
  const TfScaledProblem *scaled_problem = fitting->scaled_problem;
  const TfSparse *target = fitting->target;
  TfMember *member = &fitting->members[index];

  if (tf_scaled_problem_is_classic(scaled_problem))
    return fit_classic_predictor(member, scaled_problem, target, fitting->progress, error);

  TfDense *rows = member->predictor.rows = tf_fold_in_solve(
      member->fold_in, (TfObjects){scaled_problem->side_matrices, target, target->rows},
      fitting->rows, fitting->progress, error);

  if (rows && tf_scaled_problem_has_symmetric_target(scaled_problem))
    member->predictor.columns = fit_symmetric_columns(rows, target, scaled_problem->term_scales);
  else if (rows)
    member->predictor.columns = fit_columns(rows, fitting->rows, fitting->by_term,
                                            member->factors->factors[scaled_problem->target->far],
                                            scaled_problem->term_scales);
  return rows != NULL;
}

gboolean
tf_members_fit_predictors(TfMember *members, guint n_members, const TfScaledProblem *scaled_problem,
                          const TfSparse *target, const GArray *rows, const TfProgress *progress,
                          GError **error)
{
  g_autoptr(GArray) all = rows ? NULL : tf_list_range(target->rows);
  g_autoptr(TfSparse) by_term = tf_scaled_problem_is_classic(scaled_problem) ||
                                        tf_scaled_problem_has_symmetric_target(scaled_problem)
                                    ? NULL
                                    : tf_sparse_transpose(target);

  return tf_parallel_try(
      n_members, fit_predictor,
      &(Fitting){members, scaled_problem, target, by_term, rows ?: all, progress}, error);
}

void
tf_members_estimate_pairs(const TfMember *members, guint n_members, TfPairs pairs, double *out)
{
  memset(out, 0, pairs.count * sizeof *out);
  for (guint m = 0; m < n_members; m++)
    tf_multiply_pairs(1.0 / n_members, members[m].predictor.rows, members[m].predictor.columns,
                      pairs, out);
}

static TfDense *
estimate_row(const TfMember *members, guint n_members, TfBlock block)
{
  g_autofree guint *rows = g_new(guint, block.width + 1);
  g_autofree guint *columns = g_new(guint, block.width + 1);
  g_autoptr(TfDense) mean = tf_dense_new(1, block.width, TF_DOUBLE);

  for (guint c = 0; c < block.width; c++) {
    rows[c] = block.rows[0];
    columns[c] = tf_block_get_column(block, c);
  }
  tf_members_estimate_pairs(members, n_members, (TfPairs){rows, columns, block.width},
                            mean->doubles);
  return tf_dense_convert(mean, members->predictor.rows->precision);
}

/* The transpose is summed, since a product packs its right side, and the rows are the fewer. */
TfDense *
tf_members_estimate(const TfMember *members, guint n_members, TfBlock block)
{
  if (block.count == 1)
    return estimate_row(members, n_members, block);

  g_autoptr(TfDense) mean =
      tf_dense_new(block.width, block.count, members->predictor.rows->precision);
  for (guint m = 0; m < n_members && block.count > 0; m++) {
    const TfLinearPredictor *predictor = &members[m].predictor;
    g_autoptr(TfDense) rows = tf_dense_pick_rows(predictor->rows, block.rows, block.count);
    g_autoptr(TfDense) picked =
        block.columns ? tf_dense_pick_rows(predictor->columns, block.columns, block.width) : NULL;
    TfDense columns =
        picked ? *picked : tf_dense_view_rows(predictor->columns, block.first, block.width);

    tf_multiply(1.0 / n_members, &columns, TF_PLAIN, rows, TF_TRANSPOSED, 1, mean);
  }
  return tf_dense_transpose(mean);
}
