#include "evaluate/ranking-metrics.h"

#include <math.h>

gboolean
tf_tally_next_block(const TfTally *tally, gsize *left, TfTallyBlock *block)
{
  gsize end = *left;

  if (end == 0)
    return FALSE;
  gsize first = end - 1;
  while (first > 0 && tally->hits[first - 1] == tally->hits[first])
    first--;
  *block = (TfTallyBlock){tally->hits[first], (double)(end - first),
                          (double)tally->misses[2 * first + 1], (double)tally->misses[2 * end]};
  *left = first;
  return TRUE;
}

static double
count_misses(const TfTally *tally)
{
  guint64 total = 0;

  for (gsize slot = 0; slot < tf_tally_count_slots(tally->count); slot++)
    total += tally->misses[slot];
  return (double)total;
}

/* The hits expected on going down the list until `budget` is spent, at the given prices of a hit
 * and of a miss. A block that the cut divides gives its share. */
static double
hits_within(const TfTally *tally, double hit_price, double miss_price, double budget)
{
  TfTallyBlock block;
  double found = 0;

  for (gsize left = tally->count; tf_tally_next_block(tally, &left, &block);) {
    double price = block.hits * hit_price + block.tied * miss_price;

    budget -= block.above * miss_price;
    if (budget < 0)
      break;
    if (price > budget)
      return found + block.hits * budget / price;
    found += block.hits;
    budget -= price;
  }
  return found;
}

/* Average precision is the mean, over the hits, of the precision among all that score at least as
 * high. AUROC is the Mann-Whitney statistic, a tie counting half.
 *
 * The paper's F1 is taken on as many misses as hits. Weighting the misses gives its expectation
 * without sampling, and calling the better half true needs no threshold tuned on the hidden pairs;
 * precision, recall and F1 are then equal. */
TfTallyMeasures
tf_tally_measure(const TfTally *tally, guint top_k)
{
  double hits = (double)tally->count;
  double misses = count_misses(tally);
  double true_so_far = 0;
  double false_so_far = 0;
  TfTallyMeasures measures = {0};
  TfTallyBlock block;

  if (hits == 0 || misses == 0)
    return (TfTallyMeasures){NAN, NAN, NAN, NAN};
  for (gsize left = tally->count; tf_tally_next_block(tally, &left, &block);) {
    true_so_far += block.hits;
    false_so_far += block.above + block.tied;
    measures.average_precision += block.hits * true_so_far / (true_so_far + false_so_far) / hits;
    measures.auroc += block.hits * (misses - false_so_far + block.tied / 2) / (hits * misses);
  }
  measures.top_precision = hits_within(tally, 1, 1, top_k) / MIN(top_k, hits + misses);
  measures.balanced_f1 = hits_within(tally, misses, hits, hits * misses) / hits;
  return measures;
}

void
tf_tally_trace_curves(const TfTally *tally, float *precision, float *recall)
{
  double hits = (double)tally->count;
  double misses = count_misses(tally);
  double true_so_far = 0;
  double all_so_far = 0;
  gsize left = tally->count;
  TfTallyBlock block;

  for (guint p = 0; p < TF_CURVE_POINTS; p++) {
    double share = (double)p / (TF_CURVE_POINTS - 1);

    if (hits == 0 || misses == 0) {
      precision[p] = recall[p] = NAN;
      continue;
    }
    while (true_so_far < MAX(share * hits, 1) && tf_tally_next_block(tally, &left, &block)) {
      true_so_far += block.hits;
      all_so_far += block.hits + block.tied + block.above;
    }
    precision[p] = (float)(true_so_far / all_so_far);
    recall[p] = (float)(hits_within(tally, 0, 1, share * misses) / hits);
  }
}

static int
compare_scores(const void *left, const void *right)
{
  float a = *(const float *)left;
  float b = *(const float *)right;

  return (a > b) - (a < b);
}

void
tf_scores_sort(float *scores, gsize count)
{
  if (count > 1)
    qsort(scores, count, sizeof *scores, compare_scores);
}
