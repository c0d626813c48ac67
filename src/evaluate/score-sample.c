#include "evaluate/score-sample-private.h"

#include "base/argsort.h"
#include "base/random.h"
#include "fit/score.h"

#define LEAST_ROWS 32

TfScoreSample
tf_score_sample_make(const TfModel *model, const GArray *rows, gsize pairs, const TfSparse *known,
                     const guint8 *is_column_judged)
{
  TfRandom random = tf_random_make(0, 0);
  g_autofree guint *drawn = tf_random_permutation(&random, rows->len);
  gsize columns = known->columns;
  guint count = (guint)MIN(rows->len, MAX(pairs / columns, LEAST_ROWS));
  TfScoreSample sample = {g_new(float, count *columns + 1), 0, (double)count / MAX(rows->len, 1)};

  for (guint i = 0; i < count; i++)
    drawn[i] = g_array_index(rows, guint, drawn[i]);
  tf_model_score_many_rows(model, drawn, count, sample.scores);
  for (guint i = 0; i < count; i++)
    for (guint c = 0; c < columns; c++)
      if ((!is_column_judged || is_column_judged[c]) && tf_sparse_get(known, drawn[i], c) == 0 &&
          (c != drawn[i] || !tf_problem_has_loop_target(model->problem)))
        sample.scores[sample.count++] = sample.scores[i * columns + c];
  tf_sort_floats(sample.scores, sample.count);
  return sample;
}

void
tf_score_sample_clear(TfScoreSample *sample)
{
  g_clear_pointer(&sample->scores, g_free);
}
