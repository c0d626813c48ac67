#include "fit/kernel/imputation-private.h"

#include "base/parallel.h"
#include "matrix/reshape.h"
#include "matrix/ridge.h"
#include "matrix/similarity.h"
#include "matrix/top-k.h"

#include <math.h>

#define NEIGHBOURS 32
#define POWER 3
#define DECAY 0.7
#define PENALTY 0.3
#define BLOCK_ROWS 32

typedef struct {
  const TfImputationInputs *inputs;
  const TfSimilarity *similarity;
  TfTopK *nearest;
  const TfProgress *progress;
} Search;

/* Replaces the similarities of a query's neighbours by their weights. */
static void
weigh(const Search *search, guint row, TfRidge *ridge)
{
  TfScoredPair *nearest = tf_top_k_get(search->nearest, row);
  guint count = search->nearest->counts[row];
  guint objects[NEIGHBOURS];
  double similarities[NEIGHBOURS], penalties[NEIGHBOURS], votes[NEIGHBOURS], regressed[NEIGHBOURS];
  double total = 0;

  if (count == 0)
    return;
  tf_top_k_sort(search->nearest, row);
  for (guint i = 0; i < count; i++) {
    objects[i] = g_array_index(search->inputs->annotated, guint, nearest[i].column);
    similarities[i] = nearest[i].score;
    penalties[i] = PENALTY;
    total += votes[i] = pow(similarities[i] / similarities[0], POWER) * pow(DECAY, i);
  }
  tf_ridge_begin(ridge, count);
  tf_ridge_add(ridge, search->inputs->features, objects, 1);
  tf_ridge_solve(ridge, penalties, similarities, regressed);
  for (guint i = 0; i < count; i++)
    nearest[i] =
        (TfScoredPair){row, objects[i], (float)((votes[i] / total + MAX(regressed[i], 0)) / 2)};
}

static gboolean
search_block(gsize block, gpointer data, GError **error)
{
  const Search *search = data;
  const TfImputationInputs *inputs = search->inputs;
  const guint *rows = (const guint *)inputs->rows->data + block * BLOCK_ROWS;
  guint count = MIN(BLOCK_ROWS, inputs->rows->len - block * BLOCK_ROWS);
  g_autoptr(TfDense) similarities = tf_dense_new(count, inputs->annotated->len, TF_SINGLE);
  g_autoptr(TfRidge) ridge = tf_ridge_new(NEIGHBOURS);

  tf_similarity_measure(search->similarity, inputs->queries, rows, similarities);
  for (guint i = 0; i < count; i++) {
    float *own = tf_dense_view_rows(similarities, i, 1).singles;

    for (guint place = 0; inputs->queries == inputs->features && place < similarities->columns;
         place++)
      if (g_array_index(inputs->annotated, guint, place) == rows[i])
        own[place] = 0;
    tf_top_k_offer_row(search->nearest, rows[i], own, similarities->columns);
    weigh(search, rows[i], ridge);
  }
  return tf_progress_check(search->progress, error);
}

TfSparse *
tf_imputation_find_weights(const TfImputationInputs *inputs, const TfProgress *progress,
                           GError **error)
{
  if (inputs->rows->len == 0 || inputs->annotated->len == 0 || inputs->features->columns == 0)
    return tf_sparse_new(inputs->queries->rows, inputs->features->rows, 0);

  g_autoptr(TfSparse) annotated = tf_sparse_pick_rows(
      inputs->features, (const guint *)inputs->annotated->data, inputs->annotated->len);
  g_autoptr(TfSimilarity) similarity = tf_similarity_new(annotated);
  g_autoptr(TfTopK) nearest = tf_top_k_new(TF_TOP_K_POSITIVE, inputs->queries->rows, NEIGHBOURS);

  if (!tf_parallel_try((inputs->rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS, search_block,
                       &(Search){inputs, similarity, nearest, progress}, error))
    return NULL;
  return tf_top_k_to_sparse(nearest, inputs->features->rows);
}
