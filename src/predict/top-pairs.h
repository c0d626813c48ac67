#pragma once

#include <glib.h>

typedef struct {
  guint row;
  guint column;
  float score;
} TfScoredPair;

/* The best pairs of a stream, in amortized constant time each and room for twice their number.
 * Ties go to the lower row, then the lower column, so the order of arrival does not matter. */
typedef struct {
  TfScoredPair *pairs; /* in no order */
  gsize count;
  gsize wanted;
  float floor; /* a lower score cannot be among the best */
} TfBest;

TfBest tf_best_make(gsize wanted);
void tf_best_clear(TfBest *best);

/* Drops all but the wanted number. Call it before reading `pairs`. */
void tf_best_trim(TfBest *best);

/* Trims, and puts `pairs` in order, the best first. */
void tf_best_sort(TfBest *best);

static inline void
tf_best_offer(TfBest *best, TfScoredPair pair)
{
  if (!(pair.score >= best->floor))
    return;
  best->pairs[best->count++] = pair;
  if (best->count == 2 * best->wanted)
    tf_best_trim(best);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfBest, tf_best_clear)
