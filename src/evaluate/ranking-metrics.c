#include "evaluate/ranking-metrics.h"

#include <math.h>

gboolean
tf_rank_counts_next_block(const TfRankCounts *counts, gsize *left, TfRankBlock *block)
{
  gsize end = *left;

  if (end == 0)
    return FALSE;
  gsize first = end - 1;
  while (first > 0 && counts->hits[first - 1] == counts->hits[first])
    first--;
  *block = (TfRankBlock){counts->hits[first], (double)(end - first),
                         (double)counts->misses[2 * first + 1], (double)counts->misses[2 * end]};
  *left = first;
  return TRUE;
}

void
tf_rank_counts_add_misses(TfRankCounts *part, const TfRankCounts *whole)
{
  gsize below = 0; /* the hits of `part` that score less than the one at hand */

  for (gsize i = 0; i < whole->count; i++) {
    while (below < part->count && part->hits[below] < whole->hits[i])
      below++;

    gboolean is_shared = below < part->count && part->hits[below] == whole->hits[i];
    part->misses[2 * below] += whole->misses[2 * i];
    part->misses[2 * below + is_shared] += whole->misses[2 * i + 1];
  }
  part->misses[2 * part->count] += whole->misses[2 * whole->count];
}

static double
count_misses(const TfRankCounts *counts)
{
  guint64 total = 0;

  for (gsize slot = 0; slot < tf_rank_counts_count_slots(counts->count); slot++)
    total += counts->misses[slot];
  return (double)total;
}

/* Returns the expected number of hits above the cut at which the pairs from the top of the list
 * weigh `depth` in all. A block that the cut divides gives a proportional share of its hits. */
static double
hits_within(const TfRankCounts *counts, double hit_weight, double miss_weight, double depth)
{
  TfRankBlock block;
  double found = 0;

  for (gsize left = counts->count; tf_rank_counts_next_block(counts, &left, &block);) {
    double weight = block.hits * hit_weight + block.tied * miss_weight;

    depth -= block.above * miss_weight;
    if (depth < 0)
      break;
    if (weight > depth)
      return found + block.hits * depth / weight;
    found += block.hits;
    depth -= weight;
  }
  return found;
}

TfTopCounts
tf_rank_counts_count_top(const TfRankCounts *counts, guint depth)
{
  return (TfTopCounts){MIN(depth, (double)counts->count + count_misses(counts)),
                       hits_within(counts, 1, 1, depth)};
}

/* Average precision is the mean, over the hits, of the precision among all that score at least as
 * high. AUROC is the Mann-Whitney statistic, a tie counting half.
 *
 * The paper's F1 is taken on as many misses as hits. Weighting the misses gives its expectation
 * without sampling, and calling the better half true needs no threshold tuned on the hidden pairs;
 * precision, recall and F1 are then equal. */
TfRankingMetrics
tf_rank_counts_measure(const TfRankCounts *counts, guint top_k)
{
  double hits = (double)counts->count;
  double misses = count_misses(counts);
  double true_so_far = 0;
  double false_so_far = 0;
  TfRankingMetrics measures = {0};
  TfRankBlock block;

  if (hits == 0 || misses == 0)
    return (TfRankingMetrics){NAN, NAN, NAN, NAN};
  for (gsize left = counts->count; tf_rank_counts_next_block(counts, &left, &block);) {
    true_so_far += block.hits;
    false_so_far += block.above + block.tied;
    measures.average_precision += block.hits * true_so_far / (true_so_far + false_so_far) / hits;
    measures.auroc += block.hits * (misses - false_so_far + block.tied / 2) / (hits * misses);
  }
  measures.top_precision = hits_within(counts, 1, 1, top_k) / MIN(top_k, hits + misses);
  measures.balanced_f1 = hits_within(counts, misses, hits, hits * misses) / hits;
  return measures;
}

void
tf_rank_counts_get_curves(const TfRankCounts *counts, float *precision, float *recall)
{
  double hits = (double)counts->count;
  double misses = count_misses(counts);
  double true_so_far = 0;
  double all_so_far = 0;
  gsize left = counts->count;
  TfRankBlock block;

  for (guint p = 0; p < TF_CURVE_POINTS; p++) {
    double share = (double)p / (TF_CURVE_POINTS - 1);

    if (hits == 0 || misses == 0) {
      precision[p] = recall[p] = NAN;
      continue;
    }
    while (true_so_far < MAX(share * hits, 1) && tf_rank_counts_next_block(counts, &left, &block)) {
      true_so_far += block.hits;
      all_so_far += block.hits + block.tied + block.above;
    }
    precision[p] = (float)(true_so_far / all_so_far);
    recall[p] = (float)(hits_within(counts, 0, 1, share * misses) / hits);
  }
}

/* This is the integral of −log u. */
static double
integrate_log(double u)
{
  return u > 0 ? u - u * log(u) : 0;
}

double
tf_rank_counts_measure_log_rank(const TfRankCounts *counts)
{
  double places = 1, above = 0, sum = 0;
  TfRankBlock block;

  for (gsize slot = 0; slot < tf_rank_counts_count_slots(counts->count); slot++)
    places += (double)counts->misses[slot];
  for (gsize left = counts->count; tf_rank_counts_next_block(counts, &left, &block);) {
    double from = (above + block.above) / places, width = (block.tied + 1) / places;

    sum += block.hits * (integrate_log(from + width) - integrate_log(from)) / width;
    above += block.above + block.tied;
  }
  return counts->count > 0 && places > 1 ? sum / (double)counts->count : NAN;
}
