#include "fit/ensemble/member.h"

#include "base/random.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#define PREDICTOR_RIDGE 0.1
#define MASKED_SHARE 0.2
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
tf_member_clear_predictors(TfMember *member)
{
  for (guint kind = 0; kind < TF_N_PREDICTORS; kind++) {
    g_clear_pointer(&member->predictors[kind].rows, tf_dense_unref);
    g_clear_pointer(&member->predictors[kind].columns, tf_dense_unref);
  }
}

void
tf_member_clear(TfMember *member)
{
  g_clear_pointer(&member->fold_in, tf_fold_in_free);
  g_clear_pointer(&member->factors, tf_factors_free);
  g_clear_pointer(&member->steps, g_array_unref);
  tf_member_clear_predictors(member);
}

void
tf_member_add_step(TfMember *member, TfStep step)
{
  step = tf_step_keep(step);
  g_array_append_val(member->steps, step);
}

/* Eq. 9 of Žitnik and Zupan (2015): the estimate is G_i S G_jᵀ, so `rows` is G_i and `columns` is
 * G_j Sᵀ. An unannotated row is folded in. If that gives zeros, as for a row that occurs only in
 * constraints, the row keeps its fitted profile. */
static gboolean
fit_classic_predictors(TfMember *member, const TfScaledProblem *scaled_problem,
                       const TfSparse *known, const TfProgress *progress, GError **error)
{
  const TfFactors *factors = member->factors;
  TfDense *fitted = factors->factors[scaled_problem->target->near];
  TfDense *columns = tf_product_new(factors->factors[scaled_problem->target->far], TF_PLAIN,
                                    factors->cores[scaled_problem->target->source], TF_TRANSPOSED);
  g_autoptr(GArray) unannotated = tf_sparse_list_rows(known, FALSE);
  TfDense *folded = tf_fold_in_solve(member->fold_in,
                                     (TfObjects){scaled_problem->side_matrices, NULL, known->rows},
                                     unannotated, progress, error);

  if (scaled_problem->target->weight > 0)
    tf_add(1 / scaled_problem->target->weight - 1, columns, columns);
  member->predictors[TF_PREDICTOR_JOINT] = (TfLinearPredictor){tf_dense_ref(fitted), columns};
  member->predictors[TF_PREDICTOR_SIDE] = (TfLinearPredictor){folded, tf_dense_ref(columns)};
  for (guint i = 0; folded && i < unannotated->len; i++) {
    guint row = g_array_index(unannotated, guint, i);
    TfDense to = tf_dense_view_rows(folded, row, 1);
    TfDense from = tf_dense_view_rows(fitted, row, 1);

    if (tf_inner_product(&to, &to) == 0)
      tf_dense_assign(&to, &from);
  }
  return folded != NULL;
}

/* The ridge regression of the annotated rows' pairs on their profiles. */
static TfDense *
regress(const TfDense *profiles, const TfSparse *known, const GArray *annotated)
{
  const guint *rows = (const guint *)annotated->data;
  g_autoptr(TfDense) inputs = tf_dense_pick_rows(profiles, rows, annotated->len);
  g_autoptr(TfSparse) pairs = tf_sparse_pick_rows(known, rows, annotated->len);
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(pairs);
  g_autoptr(TfDense) gram = tf_dense_new(inputs->columns, inputs->columns, inputs->precision);
  g_autoptr(TfDense) right = tf_dense_new(known->columns, inputs->columns, inputs->precision);

  tf_gram(inputs, gram);
  tf_multiply_sparse(1, by_column, inputs, 0, right);

  g_autoptr(TfDense) inverse = tf_pseudo_inverse(gram, PREDICTOR_RIDGE);
  return tf_product_new(right, TF_PLAIN, inverse, TF_PLAIN);
}

static double
mask_pair(guint row, guint column, double value, gpointer random)
{
  return tf_random_unit(random) < MASKED_SHARE ? 0 : value;
}

/* The joint predictor is learnt on profiles that lack some of their pairs, so that it restores what
 * is missing rather than repeats what is known. It is then applied to the whole profiles. */
static gboolean
fit_recommended_predictors(TfMember *member, const TfScaledProblem *scaled_problem,
                           const TfSparse *known, guint64 seed, const TfProgress *progress,
                           GError **error)
{
  TfLinearPredictor *joint = &member->predictors[TF_PREDICTOR_JOINT];
  TfLinearPredictor *side = &member->predictors[TF_PREDICTOR_SIDE];
  TfRandom random = tf_random_make(seed, 0);
  g_autoptr(TfSparse) masked = tf_sparse_map(known, mask_pair, &random);
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  g_autoptr(GArray) all = tf_list_range(known->rows);
  TfObjects objects = {scaled_problem->side_matrices, NULL, known->rows};

  if (!side->rows)
    side->rows = tf_fold_in_solve(member->fold_in, objects, all, progress, error);
  if (!side->rows)
    return FALSE;
  side->columns = regress(side->rows, known, annotated);

  objects.known = masked;
  g_autoptr(TfDense) partial =
      tf_fold_in_solve(member->fold_in, objects, annotated, progress, error);
  if (!partial)
    return FALSE;
  joint->columns = regress(partial, known, annotated);

  objects.known = known;
  joint->rows = tf_fold_in_solve(member->fold_in, objects, annotated, progress, error);
  return joint->rows != NULL;
}

gboolean
tf_member_fit_predictors(TfMember *member, const TfScaledProblem *scaled_problem,
                         const TfSparse *known, guint64 seed, const TfProgress *progress,
                         GError **error)
{
  if (!member->fold_in)
    member->fold_in = tf_fold_in_new(scaled_problem, member->factors);
  if (tf_scaled_problem_is_classic(scaled_problem))
    return fit_classic_predictors(member, scaled_problem, known, progress, error);
  return fit_recommended_predictors(member, scaled_problem, known, seed, progress, error);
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
tf_member_estimate(const TfMember *member, TfPredictorKind kind, guint row, guint column)
{
  const TfDense *rows = member->predictors[kind].rows;
  const TfDense *columns = member->predictors[kind].columns;
  gsize rank = rows->columns;
  double sum = 0;

  if (rows->precision == TF_SINGLE)
    return dot_singles(rows->singles + row * rank, columns->singles + column * rank, rank);
  for (gsize k = 0; k < rank; k++)
    sum += rows->doubles[row * rank + k] * columns->doubles[column * rank + k];
  return sum;
}

TfDense *
tf_members_estimate(const TfMember *members, guint n_members, TfPredictorKind kind, TfBlock block)
{
  TfDense *mean = tf_dense_new(block.count, block.width, members->predictors[kind].rows->precision);

  for (guint m = 0; m < n_members && block.count > 0; m++) {
    const TfLinearPredictor *predictor = &members[m].predictors[kind];
    g_autoptr(TfDense) rows = tf_dense_pick_rows(predictor->rows, block.rows, block.count);
    TfDense columns = tf_dense_view_rows(predictor->columns, block.first, block.width);

    tf_multiply(1.0 / n_members, rows, TF_PLAIN, &columns, TF_TRANSPOSED, 1, mean);
  }
  return mean;
}

void
tf_members_attribute(const TfMember *members, guint n_members,
                     const TfScaledProblem *scaled_problem, TfPredictorKind kind, guint row,
                     guint column, double scale, double *by_source)
{
  const TfSparse *known = scaled_problem->target->values;
  TfObjects objects = {scaled_problem->side_matrices, kind == TF_PREDICTOR_JOINT ? known : NULL,
                       known->rows};

  for (guint m = 0; m < n_members; m++) {
    const TfLinearPredictor *predictor = &members[m].predictors[kind];

    tf_fold_in_attribute(members[m].fold_in, objects, predictor->rows, row, predictor->columns,
                         column, scale / n_members, by_source);
  }
}
