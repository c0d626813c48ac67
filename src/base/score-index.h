/* Finds where a score falls among sorted ones in about constant time, and computes an average
 * precision from that. */

#pragma once

#include "base/argsort.h"

/* Divides the range of some rising scores into buckets. It borrows the scores. */
typedef struct {
  const float *scores;
  gsize count;
  guint32 lowest; /* the key of the first score */
  guint shift;    /* a bucket holds the keys that differ only in so many bits */
  guint last;     /* the bucket beyond all scores */
  guint *starts;  /* per bucket and one more: the place of its first score */
} TfScoreIndex;

/* Returns an index of `count` rising `scores`, none of which is NaN. The caller clears it with
 * tf_score_index_clear(). */
TfScoreIndex tf_score_index_make(const float *scores, gsize count);
void tf_score_index_clear(TfScoreIndex *index);

/* Returns how many of the scores are below `score`. */
static inline gsize
tf_score_index_count_below(const TfScoreIndex *index, float score)
{
  guint32 key = tf_argsort_key(score);
  guint bucket = MIN((MAX(key, index->lowest) - index->lowest) >> index->shift, index->last);
  gsize low = index->starts[bucket];

  for (gsize high = index->starts[bucket + 1]; low < high;) {
    gsize middle = low + (high - low) / 2;

    if (index->scores[middle] < score)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Returns the mean, over the hits, of the precision among all pairs that score at least as high. A
 * pair is a hit if its weight is negative, and otherwise counts as so many misses. Returns NaN if
 * there is no hit. */
double tf_scores_measure_precision(const float *scores, const float *weights, gsize count);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfScoreIndex, tf_score_index_clear)
