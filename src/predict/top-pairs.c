#include "predict/top-pairs.h"

#include "base/random.h"

#include <math.h>

TfBest
tf_best_make(gsize wanted)
{
  /* No score reaches a floor of NaN. */
  return (TfBest){g_new(TfScoredPair, 2 * wanted), 0, wanted, wanted ? -INFINITY : NAN};
}

void
tf_best_clear(TfBest *best)
{
  g_clear_pointer(&best->pairs, g_free);
}

static inline gboolean
precedes(TfScoredPair a, TfScoredPair b)
{
  if (a.score != b.score)
    return a.score > b.score;
  return a.row != b.row ? a.row < b.row : a.column < b.column;
}

/* Hoare's selection with random pivots: moves the pair that belongs at `place` there, and the
 * better ones before it, in expected linear time. */
static void
partition_at(TfScoredPair *pairs, gssize count, gssize place)
{
  TfRandom random = tf_random_make(count, place);

  for (gssize low = 0, high = count - 1; low < high;) {
    TfScoredPair pivot = pairs[low + tf_random_below(&random, high - low + 1)];
    gssize left = low;
    gssize right = high;

    while (left <= right) {
      while (precedes(pairs[left], pivot))
        left++;
      while (precedes(pivot, pairs[right]))
        right--;
      if (left <= right) {
        TfScoredPair held = pairs[left];

        pairs[left++] = pairs[right];
        pairs[right--] = held;
      }
    }
    if (right < place)
      low = left;
    if (place < left)
      high = right;
  }
}

void
tf_best_trim(TfBest *best)
{
  if (best->count <= best->wanted)
    return;
  partition_at(best->pairs, best->count, best->wanted - 1);
  best->count = best->wanted;
  best->floor = best->pairs[best->wanted - 1].score;
}

static int
compare_pairs(gconstpointer first, gconstpointer second, gpointer data)
{
  const TfScoredPair *a = first;
  const TfScoredPair *b = second;

  return precedes(*b, *a) - precedes(*a, *b);
}

void
tf_best_sort(TfBest *best)
{
  tf_best_trim(best);
  g_qsort_with_data(best->pairs, (int)best->count, sizeof *best->pairs, compare_pairs, NULL);
}
