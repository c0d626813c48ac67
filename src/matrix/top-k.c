#include "matrix/top-k.h"

#include "matrix/entries.h"
#include "matrix/kernels.h"
#include "matrix/scratch.h"

#include <float.h>
#include <math.h>

TfTopK *
tf_top_k_new(TfTopKKind kind, guint n_lists, guint k)
{
  TfTopK *top = g_new(TfTopK, 1);
  float lowest = kind == TF_TOP_K_POSITIVE ? FLT_TRUE_MIN : -INFINITY;

  *top = (TfTopK){
      .kind = kind,
      .n_lists = n_lists,
      .k = k,
      .counts = g_new0(guint, MAX(n_lists, 1)),
      .thresholds = g_new(float, MAX(n_lists, 1)),
      .pairs = g_new(TfScoredPair, MAX((gsize)n_lists * k, 1)),
  };
  /* No score reaches a threshold of NaN. */
  for (guint list = 0; list < n_lists; list++)
    top->thresholds[list] = k > 0 ? lowest : NAN;
  return top;
}

void
tf_top_k_free(TfTopK *top)
{
  g_free(top->counts);
  g_free(top->thresholds);
  g_free(top->pairs);
  g_free(top);
}

static inline gboolean
is_worse(TfTopKKind kind, TfScoredPair a, TfScoredPair b)
{
  if (G_UNLIKELY(a.score == b.score && kind == TF_TOP_K_ANY))
    return a.row != b.row ? a.row > b.row : a.column > b.column;
  return a.score < b.score;
}

static void
push(TfTopKKind kind, TfScoredPair *heap, gsize count, TfScoredPair pair)
{
  gsize at = count;

  for (; at > 0 && is_worse(kind, pair, heap[(at - 1) / 2]); at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = pair;
}

static void
replace_worst(TfTopKKind kind, TfScoredPair *heap, gsize count, TfScoredPair pair)
{
  gsize at = 0;

  for (gsize child = 1; child < count; at = child, child = 2 * at + 1) {
    if (child + 1 < count)
      child += is_worse(kind, heap[child + 1], heap[child]);
    if (!is_worse(kind, heap[child], pair))
      break;
    heap[at] = heap[child];
  }
  heap[at] = pair;
}

void
tf_top_k_insert(TfTopK *top, guint list, TfScoredPair pair)
{
  TfScoredPair *heap = tf_top_k_get(top, list);

  if (top->counts[list] < top->k)
    push(top->kind, heap, top->counts[list]++, pair);
  else if (is_worse(top->kind, heap[0], pair))
    replace_worst(top->kind, heap, top->k, pair);
  if (top->counts[list] == top->k)
    top->thresholds[list] = heap[0].score;
}

guint
tf_select_largest(const float *scores, guint count, guint k, guint *chosen)
{
  return tf_kernels(TF_SINGLE)->select_largest(scores, count, k, chosen);
}

void
tf_top_k_offer_row(TfTopK *top, guint row, const float *scores, guint count)
{
  gboolean preselects = top->kind == TF_TOP_K_POSITIVE;
  guint *chosen = tf_scratch(TF_SCRATCH_PRODUCT, MIN(top->k, count) * sizeof(guint));

  if (preselects)
    count = tf_select_largest(scores, count, MIN(top->k, count), chosen);
  for (guint i = 0; i < count; i++) {
    guint column = preselects ? chosen[i] : i;

    tf_top_k_offer(top, row, (TfScoredPair){row, column, scores[column]});
  }
}

/* This is the second half of heapsort: the worst pair that is left goes to the end. */
void
tf_top_k_sort(TfTopK *top, guint list)
{
  TfScoredPair *heap = tf_top_k_get(top, list);

  for (gsize count = top->counts[list]; count > 1; count--) {
    TfScoredPair worst = heap[0];

    replace_worst(top->kind, heap, count - 1, heap[count - 1]);
    heap[count - 1] = worst;
  }
}

TfSparse *
tf_top_k_to_sparse(const TfTopK *top, guint columns)
{
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint list = 0; list < top->n_lists; list++) {
    const TfScoredPair *pairs = tf_top_k_get(top, list);

    for (guint i = 0; i < top->counts[list]; i++)
      tf_entries_add(entries, list, pairs[i].column, pairs[i].score);
  }
  return tf_entries_finish(entries, top->n_lists, columns, TF_MERGE_SUM, NULL);
}
