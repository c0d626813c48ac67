#pragma once

#include <glib.h>

#define TF_CURVE_POINTS 101

/* A ranked list, kept as the scores of its few hits and the number of misses around each. That is
 * all its measures need, so the misses can stream past. It borrows both arrays. */
typedef struct {
  gsize count;
  const float *hits; /* rising */
  guint64 *misses; /* 2·count + 1 slots: below hits[0], equal to it, between it and hits[1], … */
} TfTally;

static inline gsize
tf_tally_count_slots(gsize hits)
{
  return 2 * hits + 1;
}

/* The slot of `misses` in which a miss with this score counts, in O(log count). */
static inline gsize
tf_tally_find_slot(const TfTally *tally, float score)
{
  gsize first = 0;

  if (tally->count == 0 || score < tally->hits[0])
    return 0;
  for (gsize left = tally->count; left > 1; left -= left / 2)
    first += tally->hits[first + left / 2 - 1] < score ? left / 2 : 0;
  first += tally->hits[first] < score;
  return 2 * first + (first < tally->count && tally->hits[first] == score);
}

/* Pairs with one score, and the misses between them and the next better hit. */
typedef struct {
  float score;
  double hits;
  double tied;
  double above;
} TfTallyBlock;

/* Walks from the best hit down. `left` starts at the tally's count. */
gboolean tf_tally_next_block(const TfTally *tally, gsize *left, TfTallyBlock *block);

/* Equal scores count as one block, so their order never matters. Each measure is NaN unless there
 * is both a hit and a miss. */
typedef struct {
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfTallyMeasures;

TfTallyMeasures tf_tally_measure(const TfTally *tally, guint top_k);

/* Fills TF_CURVE_POINTS values each: precision by recall, and recall by false positive rate. */
void tf_tally_trace_curves(const TfTally *tally, float *precision, float *recall);

/* Puts scores in rising order. */
void tf_scores_sort(float *scores, gsize count);
