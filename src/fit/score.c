#include "fit/score.h"

#include "base/parallel.h"
#include "matrix/reshape.h"

static void
estimate(const TfMember *members, guint n_members, TfBlock block, float *out)
{
  g_autoptr(TfDense) mean = tf_members_estimate(members, n_members, block);

  for (guint i = 0; i < block.count; i++)
    for (guint c = 0; c < block.width; c++)
      out[(gsize)i * block.width + c] = (float)CLAMP(tf_dense_get(mean, i, c), -FLT_MAX, FLT_MAX);
}

void
tf_model_score_block(const TfModel *model, TfBlock block, float *out)
{
  if (model->scorer)
    model->scorer->score(model->scorer, block, out);
  else
    estimate(model->members, model->n_members, block, out);
}

void
tf_model_estimate_block(const TfModel *model, TfBlock block, float *out)
{
  estimate(model->members, model->n_members, block, out);
}

gboolean
tf_model_scores_listed_columns(const TfModel *model)
{
  return !model->scorer || model->scorer->screen;
}

void
tf_model_score_rows(const TfModel *model, const guint *rows, guint count, float *out)
{
  tf_model_score_block(
      model, (TfBlock){rows, count, 0, model->scaled_problem->target->values->columns, NULL}, out);
}

void
tf_model_estimate_rows(const TfModel *model, const guint *rows, guint count, float *out)
{
  const TfSparse *known = model->scaled_problem->target->values;

  estimate(model->members, model->n_members, (TfBlock){rows, count, 0, known->columns, NULL}, out);
}

typedef struct {
  const TfModel *model;
  const guint *rows;
  guint count;
  float *out;
} Rows;

static void
score_rows_part(gsize index, gpointer data)
{
  const Rows *all = data;
  gsize first = index * TF_SCORE_BLOCK;

  tf_model_score_rows(all->model, all->rows + first, (guint)MIN(TF_SCORE_BLOCK, all->count - first),
                      all->out + first * all->model->scaled_problem->target->values->columns);
}

void
tf_model_score_many_rows(const TfModel *model, const guint *rows, guint count, float *out)
{
  tf_parallel_for((count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, score_rows_part,
                  &(Rows){model, rows, count, out});
}

double
tf_model_estimate(const TfModel *model, guint member, guint row, guint column)
{
  double value = 0;

  tf_members_estimate_pairs(&model->members[member], 1, (TfPairs){&row, &column, 1}, &value);
  return value;
}

typedef struct {
  const TfModel *model;
  guint column;
  float *out;
} Column;

static void
score_column_part(gsize index, gpointer data)
{
  const Column *column = data;
  guint first = (guint)index * TF_SCORE_BLOCK;
  guint count = MIN(TF_SCORE_BLOCK, column->model->scaled_problem->target->values->rows - first);
  guint rows[TF_SCORE_BLOCK];

  for (guint i = 0; i < count; i++)
    rows[i] = first + i;
  tf_model_score_block(column->model, (TfBlock){rows, count, column->column, 1, NULL},
                       column->out + first);
}

void
tf_model_score_column(const TfModel *model, guint column, float *out)
{
  guint rows = model->scaled_problem->target->values->rows;

  tf_parallel_for((rows + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, score_column_part,
                  &(Column){model, column, out});
}

/* Adds `scale` times each source's part of the members' mean estimate to `by_source`, by what the
 * source adds to the profile of `row`. */
static void
attribute_to_row(const TfModel *model, guint row, guint column, double scale, double *by_source)
{
  const TfSparse *known = model->scaled_problem->target->values;
  TfObjects objects = {model->scaled_problem->side_matrices, model->smoothed, known->rows};
  g_autoptr(TfSparse) parts =
      model->smoother ? tf_smoother_split_row(model->smoother, &model->blend, model->smoothed, row)
                      : NULL;

  if (!model->smoothed && tf_sparse_count_in_row(known, row) > 0)
    objects.known = known;
  for (guint m = 0; m < model->n_members; m++) {
    const TfMember *member = &model->members[m];

    tf_fold_in_attribute(member->fold_in, objects, parts, member->predictor.rows, row,
                         member->predictor.columns, column, scale / model->n_members, by_source);
  }
}

/* The two objects of a symmetric pair have an equal say. */
static void
attribute_estimate(const TfModel *model, guint row, guint column, double scale, double *by_source)
{
  guint ends[] = {row, column};
  guint count = tf_scaled_problem_has_symmetric_target(model->scaled_problem) ? 2 : 1;

  for (guint end = 0; end < count; end++)
    attribute_to_row(model, ends[end], ends[1 - end], scale / count, by_source);
}

double
tf_model_attribute(const TfModel *model, guint row, guint column, double *by_source)
{
  float total = 0;

  memset(by_source, 0, model->problem->n_sources * sizeof *by_source);
  tf_model_score_block(model, (TfBlock){&row, 1, column, 1, NULL}, &total);

  double slope =
      model->scorer ? model->scorer->attribute(model->scorer, row, column, by_source) : 1;
  if (slope != 0 && model->n_members > 0)
    attribute_estimate(model, row, column, slope, by_source);

  double remainder = total;
  for (guint s = 0; s < model->problem->n_sources; s++)
    remainder -= by_source[s];
  return remainder;
}

static GPtrArray *
scale_side_matrices(const TfScaledProblem *scaled_problem, TfSparse *const *side_matrices,
                    guint count)
{
  GPtrArray *scaled = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);

  for (guint s = 0; s < scaled_problem->n_side_sources; s++) {
    const TfScaledSource *side_source = tf_scaled_problem_get_side_source(scaled_problem, s);
    TfSparse *given = side_matrices[side_source->source];

    g_ptr_array_add(scaled, given ? tf_scaling_apply(side_source->cache->scaling, given, TRUE)
                                  : tf_sparse_new(count, side_source->values->columns, 0));
  }
  return scaled;
}

void
tf_model_score_new(const TfModel *model, TfSparse *const *side_matrices, guint count, float *out)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;
  g_autoptr(GPtrArray) scaled = scale_side_matrices(scaled_problem, side_matrices, count);
  g_autoptr(TfSparse) no_pairs = tf_sparse_new(count, scaled_problem->target->values->columns, 0);
  g_autoptr(GArray) rows = tf_list_range(count);
  g_autofree TfMember *members = g_new0(TfMember, model->n_members);
  TfObjects objects = {(TfSparse *const *)scaled->pdata, no_pairs, count};
  g_autoptr(TfSparse) smoothed =
      model->smoother ? tf_smoother_apply(model->smoother, &model->blend, objects, NULL, NULL, NULL)
                      : NULL;
  TfObjects folded = {objects.side_matrices, smoothed, count};

  for (guint m = 0; m < model->n_members; m++)
    members[m].predictor =
        (TfLinearPredictor){tf_fold_in_solve(model->members[m].fold_in, folded, rows, NULL, NULL),
                            tf_dense_ref(model->members[m].predictor.columns)};
  if (model->scorer)
    model->scorer->score_new(model->scorer, members, objects, out);
  else
    estimate(members, model->n_members,
             (TfBlock){(const guint *)rows->data, count, 0, no_pairs->columns, NULL}, out);
  for (guint m = 0; m < model->n_members; m++)
    tf_member_clear_predictor(&members[m]);
}
