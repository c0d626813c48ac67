/* Keeps the pairs that become candidates while the scores stream past. */

#pragma once

#include "predict/candidates.h"

/* Keeps every known or implied pair, and the best new ones within a quota. Any number of threads
 * may offer rows at once, and the result does not depend on their order. */
typedef struct TfBestPairs TfBestPairs;

/* Returns an empty selection, which borrows `problem` and `context`. */
TfBestPairs *tf_best_pairs_new(const TfProblem *problem, const TfTargetContext *context,
                               TfQuota quota);
void tf_best_pairs_free(TfBestPairs *best);

/* The scores of one row. */
typedef struct {
  guint row;
  guint count;
  const guint *columns; /* rising, with all known and implied pairs; or NULL for all columns */
  const float *scores;
} TfScoredRow;

/* Offers `count` rows. Most of their pairs are refused before a lock is taken. */
void tf_best_pairs_offer(TfBestPairs *best, const TfScoredRow *rows, guint count);

/* Returns a new array of the kept pairs (TfCandidate), some of them more than once. Nothing may be
 * offered afterwards. */
GArray *tf_best_pairs_finish(TfBestPairs *best);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfBestPairs, tf_best_pairs_free)
