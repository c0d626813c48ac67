#include "evaluate/unannotated-rates-private.h"

#include "evaluate/ranking-metrics.h"
#include "evaluate/score-sample-private.h"
#include "matrix/reshape.h"
#include "study/fame.h"

#define SAMPLED_PAIRS 2000000
#define HITS_PER_GROUP 10 /* of blocks, so that its counts can be compared */

/* Rows that await their first annotation, for each that has one. For human genes, experiments added
 * a third in seven years alone. */
#define UNFOUND_SHARE 0.5

static double
average(const float *values, const GArray *rows)
{
  double sum = 0;

  for (guint i = 0; i < rows->len; i++)
    sum += values[g_array_index(rows, guint, i)];
  return sum / rows->len;
}

/* Returns a new array with the sampled pairs down to each block, times `weight`. The pairs below
 * every hit join the last block. */
static double *
count_by_block(const GArray *blocks, const TfScoreSample *sample, double weight)
{
  double *counts = g_new0(double, blocks->len + 1);
  guint b = 0;

  for (gsize i = sample->count; i-- > 0;) {
    while (b + 1 < blocks->len && sample->scores[i] < g_array_index(blocks, TfRankBlock, b).score)
      b++;
    counts[b] += weight;
  }
  return counts;
}

static void
add_misses(GArray *blocks, const double *counts, double likeness)
{
  for (guint first = 0, end = 0; first < blocks->len; first = end) {
    double hits = 0, hidden = 0, unannotated = 0;

    for (; end < blocks->len && hits < HITS_PER_GROUP; end++) {
      const TfRankBlock *block = &g_array_index(blocks, TfRankBlock, end);

      hits += block->hits;
      hidden += block->hits + block->tied + block->above;
      unannotated += counts[end];
    }

    double missed_share = unannotated > 0 ? 1 - likeness * MIN(hidden / unannotated, 1) : 0;
    for (guint b = first; b < end; b++) {
      TfRankBlock *block = &g_array_index(blocks, TfRankBlock, b);

      block->above = (block->above + missed_share * counts[b]) / likeness;
      block->tied /= likeness;
    }
  }
}

void
tf_unannotated_rates_correct(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                             const TfProblem *whole)
{
  const GArray *hidden = holdout->rows[TF_HOLDOUT_OBJECTS];
  g_autoptr(TfSparse) known = tf_problem_close_target(whole);
  g_autoptr(GArray) unannotated = tf_sparse_list_rows(known, FALSE);

  if (unannotated->len == 0)
    return;

  g_autofree float *fame = tf_fame_measure(whole);
  g_auto(TfScoreSample) sample =
      tf_score_sample_make(held_out, unannotated, SAMPLED_PAIRS, known, holdout->is_column_judged);
  double hidden_share = (double)hidden->len / (known->rows - unannotated->len);
  g_autofree double *counts =
      count_by_block(blocks, &sample, hidden_share / UNFOUND_SHARE / sample.share);
  add_misses(blocks, counts, fmin(exp(average(fame, unannotated) - average(fame, hidden)), 1));
}
