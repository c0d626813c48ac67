#include "support/small-fit.h"

TfProblem *
tf_test_small_problem(TfPlanted planted, TfMethod method)
{
  TfProblem *problem = tf_test_planted_problem(planted);

  problem->fit.method = method;
  problem->fit.members = 2;
  problem->fit.iterations = method == TF_METHOD_CLASSIC ? 30 : 4;
  return problem;
}

TfProblem *
tf_test_large_problem(TfPlanted planted, guint rank)
{
  g_autoptr(TfProblem) whole = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  TfProblem *problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, FALSE, FALSE});

  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = rank;
  return problem;
}

void
tf_test_change_source(TfProblem *problem, guint source, TfEntryFunc func, gpointer data)
{
  g_autoptr(TfSparse) before = problem->sources[source].values;

  problem->sources[source].values = tf_sparse_map(before, func, data);
}

TfModel *
tf_test_fit(TfProblem *problem)
{
  g_autoptr(GError) error = NULL;
  TfModel *model = tf_model_fit(problem, NULL, NULL, NULL, &error);

  g_assert_no_error(error);
  return model;
}

TfDense *
tf_test_score(const TfModel *model)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  TfDense *scores = tf_dense_new(known->rows, known->columns, TF_SINGLE);
  g_autofree guint *rows = g_new(guint, known->rows);

  for (guint row = 0; row < known->rows; row++)
    rows[row] = row;
  tf_model_score_rows(model, rows, known->rows, scores->singles);
  for (gsize i = 0; i < tf_dense_count(scores); i++)
    g_assert_true(isfinite(scores->singles[i]));
  return scores;
}

double
tf_test_separation(const TfModel *model, guint groups, gboolean annotated)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  g_autoptr(TfDense) scores = tf_test_score(model);
  double wins = 0;
  double comparisons = 0;

  for (guint row = 0; row < known->rows; row++) {
    const float *own = scores->singles + (gsize)row * known->columns;

    if ((tf_sparse_count_in_row(known, row) > 0) != annotated)
      continue;
    for (guint inside = row % groups; inside < known->columns; inside += groups)
      for (guint outside = 0; outside < known->columns; outside++)
        if (outside % groups != row % groups && tf_sparse_get(known, row, inside) == 0 &&
            tf_sparse_get(known, row, outside) == 0) {
          wins += (own[inside] > own[outside]) + 0.5 * (own[inside] == own[outside]);
          comparisons++;
        }
  }
  g_assert_cmpfloat(comparisons, >, 0);
  return wins / comparisons;
}
