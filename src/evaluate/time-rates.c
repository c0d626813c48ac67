#include "evaluate/time-rates-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "evaluate/calibrate-private.h"
#include "fit/score.h"
#include "matrix/reshape.h"

#define SAMPLED_PAIRS ((guint)4 << 20)

typedef struct {
  const TfModel *model;
  guint *rows;
  guint count;
  gsize columns;
  float *scores;
} Sample;

static void
score_block(gsize block, gpointer data)
{
  const Sample *sample = data;
  gsize first = block * TF_SCORE_BLOCK;

  tf_model_score_rows(sample->model, sample->rows + first,
                      (guint)MIN(TF_SCORE_BLOCK, sample->count - first),
                      sample->scores + first * sample->columns);
}

/* Returns the rising scores of the candidates in a random sample of one kind of row. */
static float *
sample_scores(const TfModel *model, gboolean is_annotated, gsize *count)
{
  g_autoptr(TfSparse) known = tf_problem_close_target(model->problem);
  g_autoptr(GArray) listed = tf_sparse_list_rows(known, is_annotated);
  TfRandom random = tf_random_make(0, 0);
  g_autofree guint *rows = tf_random_permutation(&random, listed->len);
  Sample sample = {model, rows,
                   MIN(listed->len, MAX(SAMPLED_PAIRS / known->columns, TF_SCORE_BLOCK)),
                   .columns = known->columns};

  for (guint i = 0; i < sample.count; i++)
    rows[i] = g_array_index(listed, guint, rows[i]);
  sample.scores = g_new(float, sample.count *sample.columns + 1);
  tf_parallel_for((sample.count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, score_block, &sample);
  *count = 0;
  for (guint i = 0; i < sample.count; i++)
    for (guint c = 0; c < known->columns; c++)
      if (tf_sparse_get(known, rows[i], c) == 0)
        sample.scores[(*count)++] = sample.scores[i * sample.columns + c];
  tf_scores_sort(sample.scores, *count);
  return sample.scores;
}

/* Returns the share of all pairs that scored more than `score`. */
static double
find_share_above(const GArray *blocks, float score)
{
  double above = 0, all = 0;

  for (guint i = 0; i < blocks->len; i++) {
    const TfRankBlock *block = &g_array_index(blocks, TfRankBlock, i);
    double pairs = block->hits + block->tied + block->above;

    all += pairs;
    above += block->score > score ? pairs : 0;
  }
  return above / all;
}

/* Of the knots that land on one score, the one with the lowest rate stays. */
static TfHitCurve
carry_over(const TfHitCurve *then, const GArray *blocks, const TfModel *today,
           gboolean is_annotated)
{
  gsize count;
  g_autofree float *scores = sample_scores(today, is_annotated, &count);
  TfHitCurve curve = {0};

  for (guint k = 0; count > 0 && k < then->count; k++) {
    gsize above = (gsize)(find_share_above(blocks, then->scores[k]) * (double)count);
    float score = scores[count - 1 - MIN(above, count - 1)];

    if (curve.count > 0 && score <= curve.scores[curve.count - 1])
      continue;
    curve.scores[curve.count] = score;
    curve.rates[curve.count++] = then->rates[k];
  }
  return curve;
}

TfHitCurve
tf_time_rates_fit(GArray *blocks, const TfModel *today, gboolean is_annotated)
{
  TfHitCurve curve = tf_calibrate_fit(blocks, 1);

  if (today)
    curve = carry_over(&curve, blocks, today, is_annotated);
  curve.basis = TF_RATE_FROM_TIME;
  return curve;
}
