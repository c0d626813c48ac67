/* Computes average precision, AUROC, top precision and balanced F1 of a ranked list from counts. A
 * hit is a true pair that the fit did not see, and a miss is any other unknown pair. */

#pragma once

#include <glib.h>

#define TF_CURVE_POINTS 101

/* A ranked list, kept as the scores of its few hits and the number of misses around each. The
 * metrics need no more, so the scores of the misses are never stored. It borrows both arrays. */
typedef struct {
  gsize count;
  const float *hits; /* rising */
  guint64 *misses; /* 2·count + 1 slots: below hits[0], equal to it, between it and hits[1], … */
} TfRankCounts;

static inline gsize
tf_rank_counts_count_slots(gsize hits)
{
  return 2 * hits + 1;
}

/* Returns the slot of `misses` in which a miss counts whose score is above that of `below` hits. */
static inline gsize
tf_rank_counts_get_slot(const TfRankCounts *counts, gsize below, float score)
{
  return 2 * below + (below < counts->count && counts->hits[below] == score);
}

/* Does the same from the score alone, in O(log count). */
static inline gsize
tf_rank_counts_find_slot(const TfRankCounts *counts, float score)
{
  gsize first = 0;

  if (counts->count == 0 || score < counts->hits[0])
    return 0;
  for (gsize left = counts->count; left > 1; left -= left / 2)
    first += counts->hits[first + left / 2 - 1] < score ? left / 2 : 0;
  return tf_rank_counts_get_slot(counts, first + (counts->hits[first] < score), score);
}

/* The pairs that share the score of some hit, and the misses just above them. */
typedef struct {
  float score;
  double hits;
  double tied;  /* misses with this score */
  double above; /* misses between this score and that of the next better hit */
} TfRankBlock;

/* Fills `block` with the next block, from the best hit down, or returns FALSE after the last. The
 * caller sets `*left` to `counts->count` before the first call. */
gboolean tf_rank_counts_next_block(const TfRankCounts *counts, gsize *left, TfRankBlock *block);

/* Adds the misses of `whole` to the slots of `part`, whose hits are some of those of `whole`. */
void tf_rank_counts_add_misses(TfRankCounts *part, const TfRankCounts *whole);

/* The top of a ranked list. */
typedef struct {
  double pairs; /* as many as were asked for, or the whole list if that is shorter */
  double hits;  /* a block of equal scores that is cut gives a proportional share */
} TfTopCounts;

TfTopCounts tf_rank_counts_count_top(const TfRankCounts *counts, guint depth);

/* Equal scores count as one block, so their order never matters. Each metric is NaN unless there is
 * both a hit and a miss. */
typedef struct {
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfRankingMetrics;

/* Returns the metrics in O(P) time. There are P hits and N misses, of which TP(s) and FP(s) score
 * at least s.
 *
 *   average precision = (1/P) · Σ TP(s) / (TP(s) + FP(s)), over the score s of each hit
 *   AUROC = Σ (misses below the hit + ½ · misses tied with it) / (P·N), over the hits
 *   top precision = hits among the best `top_k` pairs / min(`top_k`, P + N)
 *   balanced F1 = TP/P at the cut where TP/P + FP/N = 1
 *
 * A cut that divides a block of equal scores takes a proportional share of the block's hits. */
TfRankingMetrics tf_rank_counts_measure(const TfRankCounts *counts, guint top_k);

/* Returns the mean over the hits of −log u, where u is the share of the misses that score higher,
 * drawn evenly within a tie. That is 1 by chance, and NaN unless there is both a hit and a miss.
 * Over a few hits it varies far less than the average precision, which the best of them dominates.
 */
double tf_rank_counts_measure_log_rank(const TfRankCounts *counts);

/* Fills each array with TF_CURVE_POINTS values: `precision` at evenly spaced recall, and `recall`
 * at evenly spaced false positive rates, both from 0 to 1. The values are NaN unless there is both
 * a hit and a miss. The time is O(TF_CURVE_POINTS × hits). */
void tf_rank_counts_get_curves(const TfRankCounts *counts, float *precision, float *recall);
