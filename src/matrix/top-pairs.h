/* Keeps the best pairs of a long stream in one list. A heap of a million pairs would wait for
 * memory at every offer, so they are appended, and the worse half is dropped whenever the list is
 * full. */

#pragma once

#include "matrix/top-k.h"

/* Ties go to the lower row and then the lower column, so the result does not depend on the order of
 * the offers. An offer takes constant time on average. */
typedef struct {
  gsize k;
  gsize count;
  float threshold; /* the score below which an offer is refused */
  TfScoredPair *pairs;
} TfTopPairs;

/* Returns an empty list, which the caller frees with tf_top_pairs_free(). */
TfTopPairs *tf_top_pairs_new(gsize k);
void tf_top_pairs_free(TfTopPairs *top);

/* Drops all but the best `k` pairs, which are then the first `count` of `pairs`, in no order. */
void tf_top_pairs_prune(TfTopPairs *top);

static inline void
tf_top_pairs_offer(TfTopPairs *top, TfScoredPair pair)
{
  if (!(pair.score >= top->threshold))
    return;
  top->pairs[top->count++] = pair;
  if (top->count > 2 * top->k)
    tf_top_pairs_prune(top);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTopPairs, tf_top_pairs_free)
