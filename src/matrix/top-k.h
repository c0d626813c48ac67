/* Keeps the k highest-scoring pairs of a stream, in any number of independent lists. */

#pragma once

#include "matrix/sparse.h"

typedef struct {
  guint row;
  guint column;
  float score;
} TfScoredPair;

typedef enum {
  /* Keeps only scores above zero. Among equal scores, the order of the offers decides. */
  TF_TOP_K_POSITIVE,
  /* Keeps any score but NaN. Ties go to the lower row and then the lower column, so the result does
   * not depend on the order of the offers. */
  TF_TOP_K_ANY,
} TfTopKKind;

/* Each list is a binary heap with its worst pair first. An offer takes constant time if it is
 * refused and O(log k) otherwise. Different threads may fill different lists. */
typedef struct {
  TfTopKKind kind;
  guint n_lists;
  guint k;
  guint *counts;
  float *thresholds; /* per list, the score below which an offer is refused */
  TfScoredPair *pairs;
} TfTopK;

/* Returns `n_lists` empty lists of up to `k` pairs, which the caller frees with tf_top_k_free(). */
TfTopK *tf_top_k_new(TfTopKKind kind, guint n_lists, guint k);
void tf_top_k_free(TfTopK *top);

/* Returns the `counts[list]` pairs of a list, in no order. They belong to `top`. */
static inline TfScoredPair *
tf_top_k_get(const TfTopK *top, guint list)
{
  return top->pairs + (gsize)list * top->k;
}

/* This is the slow path of tf_top_k_offer(), for a pair that reaches the list's threshold. */
void tf_top_k_insert(TfTopK *top, guint list, TfScoredPair pair);

static inline void
tf_top_k_offer(TfTopK *top, guint list, TfScoredPair pair)
{
  if (G_UNLIKELY(pair.score >= top->thresholds[list]))
    tf_top_k_insert(top, list, pair);
}

/* Fills `chosen` with the places of the `k` largest positive `scores`, in rising order, and returns
 * how many there are. Ties go to the earlier place. It takes a few passes over the scores. */
guint tf_select_largest(const float *scores, guint count, guint k, guint *chosen);

/* Offers the pairs (`row`, i) with `scores[i]` to the list whose number is `row`. */
void tf_top_k_offer_row(TfTopK *top, guint row, const float *scores, guint count);

/* Sorts a list in O(k log k) time, best pair first. Nothing may be offered to it afterwards. */
void tf_top_k_sort(TfTopK *top, guint list);

/* Returns a new matrix with a row for each list. The caller may first have rewritten the pairs'
 * columns and scores. */
TfSparse *tf_top_k_to_sparse(const TfTopK *top, guint columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTopK, tf_top_k_free)
