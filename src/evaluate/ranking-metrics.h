#pragma once

#include <glib.h>

#define TF_CURVE_POINTS 101

/* A ranked list, kept as the scores of its few hits and the number of misses around each. That is
 * all its measures need, so the misses can stream past. It borrows both arrays. */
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

/* The slot of `misses` in which a miss with this score counts, in O(log count). */
static inline gsize
tf_rank_counts_find_slot(const TfRankCounts *rank_counts, float score)
{
  gsize first = 0;

  if (rank_counts->count == 0 || score < rank_counts->hits[0])
    return 0;
  for (gsize left = rank_counts->count; left > 1; left -= left / 2)
    first += rank_counts->hits[first + left / 2 - 1] < score ? left / 2 : 0;
  first += rank_counts->hits[first] < score;
  return 2 * first + (first < rank_counts->count && rank_counts->hits[first] == score);
}

/* Pairs with one score, and the misses between them and the next better hit. */
typedef struct {
  float score;
  double hits;
  double tied;
  double above;
} TfRankBlock;

/* Walks from the best hit down. `left` starts at the tally's count. */
gboolean tf_rank_counts_next_block(const TfRankCounts *rank_counts, gsize *left,
                                   TfRankBlock *block);

/* Equal scores count as one block, so their order never matters. Each measure is NaN unless there
 * is both a hit and a miss. */
typedef struct {
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfRankingMetrics;

TfRankingMetrics tf_rank_counts_measure(const TfRankCounts *rank_counts, guint top_k);

/* Fills TF_CURVE_POINTS values each: precision by recall, and recall by false positive rate. */
void tf_rank_counts_get_curves(const TfRankCounts *rank_counts, float *precision, float *recall);

/* Puts scores in rising order. */
void tf_scores_sort(float *scores, gsize count);
