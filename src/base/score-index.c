#include "base/score-index.h"

#include <math.h>

/* Most buckets must be empty, although scores crowd into a small part of the keys' range. */
#define BUCKETS_PER_SCORE 256
#define MOST_BUCKETS (1U << 17)

TfScoreIndex
tf_score_index_make(const float *scores, gsize count)
{
  TfScoreIndex index = {scores, count, .lowest = count > 0 ? tf_argsort_key(scores[0]) : 0};
  guint32 range = count > 0 ? tf_argsort_key(scores[count - 1]) - index.lowest : 0;

  while (range >> index.shift > MIN(BUCKETS_PER_SCORE * count, MOST_BUCKETS))
    index.shift++;
  index.last = (range >> index.shift) + 1;
  index.starts = g_new0(guint, index.last + 2);
  for (gsize i = 0; i < count; i++)
    index.starts[((tf_argsort_key(scores[i]) - index.lowest) >> index.shift) + 1]++;
  for (guint bucket = 0; bucket <= index.last; bucket++)
    index.starts[bucket + 1] += index.starts[bucket];
  return index;
}

void
tf_score_index_clear(TfScoreIndex *index)
{
  g_clear_pointer(&index->starts, g_free);
}

double
tf_scores_measure_precision(const float *scores, const float *weights, gsize count)
{
  g_autofree float *hits = g_new(float, count + 1);
  gsize n_hits = 0;

  /* With the signs turned, the hits that come after a miss are those that it lowers. */
  for (gsize i = 0; i < count; i++)
    if (weights[i] < 0)
      hits[n_hits++] = -scores[i];
  tf_sort_floats(hits, n_hits);

  g_auto(TfScoreIndex) index = tf_score_index_make(hits, n_hits);
  g_autofree double *misses = g_new0(double, n_hits + 1);
  for (gsize i = 0; i < count && n_hits > 0; i++)
    if (weights[i] > 0 && -scores[i] <= hits[n_hits - 1])
      misses[tf_score_index_count_below(&index, -scores[i])] += weights[i];

  double missed = 0, sum = 0;
  for (gsize first = 0, end = 0; first < n_hits; first = end) {
    for (end = first + 1; end < n_hits && hits[end] == hits[first];)
      end++;
    missed += misses[first];
    sum += (double)(end - first) * (double)end / ((double)end + missed);
  }
  return n_hits > 0 ? sum / (double)n_hits : NAN;
}
