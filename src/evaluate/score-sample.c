#include "evaluate/score-sample-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "evaluate/ranking-metrics.h"
#include "fit/score.h"

#define LEAST_ROWS 32

typedef struct {
  const TfModel *model;
  const guint *rows;
  guint count;
  gsize columns;
  float *scores;
} Scoring;

static void
score_block(gsize block, gpointer data)
{
  const Scoring *scoring = data;
  gsize first = block * TF_SCORE_BLOCK;

  tf_model_score_rows(scoring->model, scoring->rows + first,
                      (guint)MIN(TF_SCORE_BLOCK, scoring->count - first),
                      scoring->scores + first * scoring->columns);
}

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
  tf_parallel_for((count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, score_block,
                  &(Scoring){model, drawn, count, columns, sample.scores});
  for (guint i = 0; i < count; i++)
    for (guint c = 0; c < columns; c++)
      if ((!is_column_judged || is_column_judged[c]) && tf_sparse_get(known, drawn[i], c) == 0)
        sample.scores[sample.count++] = sample.scores[i * columns + c];
  tf_scores_sort(sample.scores, sample.count);
  return sample;
}

void
tf_score_sample_clear(TfScoreSample *sample)
{
  g_clear_pointer(&sample->scores, g_free);
}
