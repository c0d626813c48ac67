#include "fit/association-scorer.h"

#include "fit/kernel/new-columns.h"
#include "fit/kernel/shared-features.h"
#include "fit/kernel/two-sided-ridge.h"
#include "matrix/reshape.h"

#define LEAST_SHARE 0.3
#define FEWEST_PAIRS 100.0

/* The stacker's screening sums about ten chances, and its score is for a fifth of the pairs. */
#define SCORE_PER_EVIDENCE 0.02F

typedef struct {
  TfScorer scorer;
  const TfScaledProblem *scaled_problem;
  TfScorer *stacker; /* or NULL */
  TfTwoSidedRidge *ridge;
  TfSharedFeatures *shared;
  guint n_columns;
  float *stacker_shares; /* per column */
  float *ridge_shares;
  double shared_share;
} Combination;

/* The share changes slowly, so that a check, which sees fewer pairs, judges nearly the same scorer.
 * The ridge knows of no background. */
double
tf_association_scorer_choose_learnt_share(const TfScaledProblem *scaled_problem)
{
  const TfSparse *known = scaled_problem->target->values;
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  double along = log((double)tf_sparse_count(known) / FEWEST_PAIRS) /
                 log(TF_SMALL_TARGET_PAIRS / FEWEST_PAIRS);

  if (along >= 1 || !tf_two_sided_ridge_has_kernels(known) ||
      (tf_scaled_problem_has_background(scaled_problem) && 2 * annotated->len < known->rows))
    return 1;
  return LEAST_SHARE + (1 - LEAST_SHARE) * MAX(along, 0);
}

static double
get_shared_share(const Combination *combination, const TfSparse *known, guint row)
{
  return combination->shared_share *
         (tf_sparse_count_in_row(known, row) > 0
              ? 1
              : tf_two_sided_ridge_get_discount(combination->ridge, TF_ROWS));
}

/* `estimates` holds the ridge's for one row of `objects`, and is overwritten. `out` comes with the
 * stacker's scores of the block's columns, if there is a stacker. */
static void
combine(const Combination *combination, TfObjects objects, guint row, float *estimates,
        TfBlock block, float *out)
{
  for (guint c = 0; c < block.width; c++) {
    guint column = tf_block_get_column(block, c);

    estimates[column] *= combination->ridge_shares[column];
  }
  tf_shared_features_add(combination->shared, objects.side_matrices, row,
                         get_shared_share(combination, objects.known, row), estimates);
  for (guint c = 0; c < block.width; c++) {
    guint column = tf_block_get_column(block, c);

    out[c] = (combination->stacker ? combination->stacker_shares[column] * out[c] : 0) +
             estimates[column];
  }
}

static void
add_ridge(const Combination *combination, TfBlock block, float *out)
{
  const TfSparse *known = combination->scaled_problem->target->values;
  TfObjects objects = {combination->scaled_problem->side_matrices, known, known->rows};
  g_autofree float *estimates = g_new(float, combination->n_columns);

  for (guint i = 0; i < block.count; i++) {
    tf_two_sided_ridge_estimate(combination->ridge, block.rows[i], estimates);
    combine(combination, objects, block.rows[i], estimates, block, out + (gsize)i * block.width);
  }
}

static void
score(const TfScorer *scorer, TfBlock block, float *out)
{
  const Combination *combination = (const Combination *)scorer;

  if (combination->stacker)
    combination->stacker->score(combination->stacker, block, out);
  add_ridge(combination, block, out);
}

static void
screen(const TfScorer *scorer, const guint *rows, guint count, float *out)
{
  const Combination *combination = (const Combination *)scorer;
  gsize cells = (gsize)count * combination->n_columns;

  if (combination->stacker)
    combination->stacker->screen(combination->stacker, rows, count, out);
  for (gsize i = 0; combination->stacker && i < cells; i++)
    out[i] *= SCORE_PER_EVIDENCE;
  add_ridge(combination, (TfBlock){rows, count, 0, combination->n_columns, NULL}, out);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const Combination *combination = (const Combination *)scorer;
  gsize width = combination->n_columns;
  g_autofree float *estimates = g_new(float, objects.count *width + 1);

  if (combination->stacker)
    combination->stacker->score_new(combination->stacker, members, objects, out);
  tf_two_sided_ridge_estimate_new(combination->ridge, objects, estimates);
  for (guint i = 0; i < objects.count; i++)
    combine(combination, objects, i, estimates + i * width,
            (TfBlock){.width = combination->n_columns}, out + i * width);
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const Combination *combination = (const Combination *)scorer;
  const TfScaledProblem *scaled_problem = combination->scaled_problem;
  double share = combination->stacker_shares[column];
  double slope = 0;

  if (combination->stacker && share > 0) {
    g_autofree double *parts = g_new0(double, scaled_problem->problem->n_sources);

    slope = share * combination->stacker->attribute(combination->stacker, row, column, parts);
    for (guint s = 0; s < scaled_problem->problem->n_sources; s++)
      by_source[s] += share * parts[s];
  }
  if (combination->ridge_shares[column] > 0)
    tf_two_sided_ridge_attribute(combination->ridge, row, column, combination->ridge_shares[column],
                                 by_source);
  tf_shared_features_attribute(combination->shared, row, column,
                               get_shared_share(combination, scaled_problem->target->values, row),
                               by_source);
  return slope;
}

static void
free_combination(TfScorer *scorer)
{
  Combination *combination = (Combination *)scorer;

  g_clear_pointer(&combination->stacker, tf_scorer_free);
  g_clear_pointer(&combination->ridge, tf_two_sided_ridge_free);
  g_clear_pointer(&combination->shared, tf_shared_features_free);
  g_free(combination->stacker_shares);
  g_free(combination->ridge_shares);
  g_free(combination);
}

/* Beside the stacker's scores, a new column's chance is lowered like that of an unannotated row. */
static void
set_shares(Combination *combination, double learnt, const guint8 *is_new)
{
  double lowered = learnt * tf_scaled_problem_get_unannotated_scale(combination->scaled_problem);
  double of_new = lowered * tf_two_sided_ridge_get_column_slope(combination->ridge);

  combination->shared_share =
      (1 - learnt + lowered) * tf_two_sided_ridge_get_discount(combination->ridge, TF_COLUMNS);
  combination->stacker_shares = g_new(float, combination->n_columns);
  combination->ridge_shares = g_new(float, combination->n_columns);
  for (guint column = 0; column < combination->n_columns; column++) {
    combination->stacker_shares[column] = is_new[column] ? 0 : (float)learnt;
    combination->ridge_shares[column] = (float)(1 - learnt + (is_new[column] ? of_new : 0));
  }
}

TfScorer *
tf_association_scorer_new(const TfScaledProblem *scaled_problem, TfScorer *stacker,
                          const TfProgress *progress, GError **error)
{
  double learnt = tf_association_scorer_choose_learnt_share(scaled_problem);
  guint n_columns = scaled_problem->target->values->columns;
  g_autofree guint8 *is_new = tf_new_columns_mark(scaled_problem->problem);

  if (stacker && learnt == 1 && !memchr(is_new, TRUE, n_columns))
    return stacker;

  Combination *combination = g_new0(Combination, 1);
  g_autoptr(TfScorer) scorer = &combination->scorer;
  *scorer = (TfScorer){score, score_new, attribute, free_combination, screen};
  combination->stacker = stacker;
  combination->n_columns = n_columns;
  combination->scaled_problem = scaled_problem;
  combination->ridge = tf_two_sided_ridge_new(scaled_problem, progress, error);
  if (!combination->ridge)
    return NULL;
  combination->shared = tf_shared_features_new(scaled_problem, is_new);
  set_shares(combination, learnt, is_new);
  return g_steal_pointer(&scorer);
}
