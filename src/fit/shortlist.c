#include "fit/shortlist.h"

#include "base/argsort.h"
#include "fit/score.h"
#include "matrix/top-k.h"

#define LEAST_SAVING 8 /* columns for each that a shortlist has */
#define SCREENED_ROWS 64U

struct TfShortlister {
  const TfModel *model;
  float *boosts; /* per column */
};

gboolean
tf_shortlist_applies(const TfProblem *problem)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;

  return problem->fit.method != TF_METHOD_CLASSIC &&
         problem->question == TF_QUESTION_ASSOCIATIONS && !tf_problem_has_loop_target(problem) &&
         (guint64)target->rows * target->columns > TF_MOST_SCORED_PAIRS &&
         target->columns > LEAST_SAVING * TF_SHORTLIST_LENGTH;
}

TfShortlister *
tf_shortlister_new(const TfModel *model)
{
  const TfSparse *known = model->scaled_problem->target->values;
  g_autofree guint *sizes = tf_sparse_count_in_columns(known);
  TfShortlister *shortlister = g_new(TfShortlister, 1);

  *shortlister = (TfShortlister){model, g_new(float, known->columns)};
  for (guint column = 0; column < known->columns; column++)
    shortlister->boosts[column] = 1 / (1 + (float)sizes[column]);
  return shortlister;
}

void
tf_shortlister_free(TfShortlister *shortlister)
{
  g_free(shortlister->boosts);
  g_free(shortlister);
}

/* Fills `columns`, rising, and returns their number. `evidence` is overwritten. */
static guint
choose_columns(const TfShortlister *shortlister, guint row, float *evidence, guint *columns)
{
  const TfSparse *known = shortlister->model->scaled_problem->target->values;
  gsize width = known->columns;
  guint count = tf_sparse_count_in_row(known, row);

  memcpy(columns, known->indices + known->starts[row], count * sizeof *columns);
  for (guint half = 0; half < 2; half++) {
    for (gsize c = 0; half > 0 && c < width; c++)
      evidence[c] *= shortlister->boosts[c];
    for (guint i = 0; i < count; i++)
      evidence[columns[i]] = 0;
    count += tf_select_largest(evidence, known->columns, TF_SHORTLIST_LENGTH / 2, columns + count);
  }
  qsort(columns, count, sizeof *columns, tf_compare_guints);
  return count;
}

TfSparse *
tf_shortlister_score(const TfShortlister *shortlister, const guint *rows, guint count)
{
  const TfModel *model = shortlister->model;
  const TfSparse *known = model->scaled_problem->target->values;
  gsize room = 0, width = known->columns;

  for (guint i = 0; i < count; i++)
    room += tf_sparse_count_in_row(known, rows[i]) + TF_SHORTLIST_LENGTH;

  TfSparse *scored = tf_sparse_new(count, known->columns, room);
  g_autofree float *evidence = g_new(float, SCREENED_ROWS *width);
  g_autofree float *scores = g_new(float, width);
  for (guint i = 0; i < count; i++) {
    guint *columns = scored->indices + scored->starts[i];

    if (i % SCREENED_ROWS == 0)
      model->scorer->screen(model->scorer, rows + i, MIN(SCREENED_ROWS, count - i), evidence);

    guint length =
        choose_columns(shortlister, rows[i], evidence + i % SCREENED_ROWS * width, columns);
    tf_model_score_block(model, (TfBlock){rows + i, 1, 0, length, columns}, scores);
    for (guint c = 0; c < length; c++)
      scored->values[scored->starts[i] + c] = scores[c];
    scored->starts[i + 1] = scored->starts[i] + length;
  }
  return scored;
}
