#include "evaluate/time-rates-private.h"

#include "evaluate/calibrate-private.h"
#include "evaluate/score-sample-private.h"
#include "matrix/reshape.h"

#define SAMPLED_PAIRS ((guint)4 << 20)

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
  g_autoptr(TfSparse) known = tf_problem_close_target(today->problem);
  g_autoptr(GArray) rows = tf_sparse_list_rows(known, is_annotated);
  g_auto(TfScoreSample) sample = tf_score_sample_make(today, rows, SAMPLED_PAIRS, known, NULL);
  gsize count = sample.count;
  TfHitCurve curve = {0};

  for (guint k = 0; count > 0 && k < then->count; k++) {
    gsize above = (gsize)(find_share_above(blocks, then->scores[k]) * (double)count);
    float score = sample.scores[count - 1 - MIN(above, count - 1)];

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
