#include "matrix/top-pairs.h"

#include "base/random.h"

#include <math.h>

TfTopPairs *
tf_top_pairs_new(gsize k)
{
  TfTopPairs *top = g_new(TfTopPairs, 1);

  /* No score reaches a threshold of NaN. */
  *top = (TfTopPairs){k, 0, k > 0 ? -INFINITY : NAN, g_new(TfScoredPair, 2 * k + 1)};
  return top;
}

void
tf_top_pairs_free(TfTopPairs *top)
{
  g_free(top->pairs);
  g_free(top);
}

static inline gboolean
is_better(TfScoredPair a, TfScoredPair b)
{
  if (G_UNLIKELY(a.score == b.score))
    return a.row != b.row ? a.row < b.row : a.column < b.column;
  return a.score > b.score;
}

/* Moves the pair at `chosen` behind those that are better, and returns its new place. Every pair is
 * swapped, which costs less than a mispredicted branch. */
static gsize
partition(TfScoredPair *pairs, gsize count, gsize chosen)
{
  TfScoredPair pivot = pairs[chosen];
  gsize better = 0;

  pairs[chosen] = pairs[count - 1];
  for (gsize i = 0; i + 1 < count; i++) {
    TfScoredPair pair = pairs[i];

    pairs[i] = pairs[better];
    pairs[better] = pair;
    better += is_better(pair, pivot);
  }
  pairs[count - 1] = pairs[better];
  pairs[better] = pivot;
  return better;
}

/* This is quickselect (Hoare, 1961). */
void
tf_top_pairs_prune(TfTopPairs *top)
{
  TfRandom random = tf_random_make(0, 0);

  if (top->count <= top->k)
    return;
  for (gsize first = 0, end = top->count; end - first > 1;) {
    gsize place =
        first + partition(top->pairs + first, end - first, tf_random_below(&random, end - first));

    first = place < top->k ? MIN(place + 1, top->k - 1) : first;
    end = place + 1 >= top->k ? MAX(place, top->k) : end;
  }
  top->count = top->k;
  top->threshold = top->pairs[top->k - 1].score;
}
