#include "matrix/nearest.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"

#define BLOCK_ROWS 120
#define SKETCH_WIDTH 512 /* a sketched cosine is off by about the inverse of its root */
#define CANDIDATES_PER_PLACE 3

typedef struct {
  const TfSparse *unit;
  const TfSparse *compared; /* `unit`, or its sketch */
  const TfSimilarity *similarity;
  TfTopK *nearest;
  const TfProgress *progress;
} Search;

/* Each column is added to a random one of the sketch, under a random sign. */
static TfSparse *
sketch(const TfSparse *matrix)
{
  TfRandom random = tf_random_make(0, 0);
  TfSparse *result = tf_sparse_new(matrix->rows, SKETCH_WIDTH, (gsize)matrix->rows * SKETCH_WIDTH);
  g_autofree guint *slots = g_new(guint, matrix->columns);
  gsize at = 0;

  for (guint c = 0; c < matrix->columns; c++)
    slots[c] = (guint)tf_random_below(&random, (gsize)2 * SKETCH_WIDTH);
  for (guint row = 0; row < matrix->rows; result->starts[++row] = at) {
    double sums[2 * SKETCH_WIDTH] = {0};

    for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1]; e++)
      sums[slots[matrix->indices[e]]] += matrix->values[e];
    for (guint c = 0; c < SKETCH_WIDTH; c++) {
      result->indices[at] = c;
      result->values[at] = sums[c] - sums[SKETCH_WIDTH + c];
      at += result->values[at] != 0;
    }
  }
  return result;
}

/* `own` is a row of zeros, before and after. */
static void
choose_exactly(const Search *search, guint row, const float *rough, double *own)
{
  const TfSparse *unit = search->unit;
  g_autoptr(TfTopK) candidates =
      tf_top_k_new(TF_TOP_K_POSITIVE, 1, CANDIDATES_PER_PLACE * search->nearest->k);

  tf_top_k_offer_row(candidates, 0, rough, unit->rows);
  for (gsize e = unit->starts[row]; e < unit->starts[row + 1]; e++)
    own[unit->indices[e]] = unit->values[e];
  for (guint i = 0; i < candidates->counts[0]; i++) {
    guint other = candidates->pairs[i].column;
    double cosine = 0;

    for (gsize e = unit->starts[other]; e < unit->starts[other + 1]; e++)
      cosine += own[unit->indices[e]] * unit->values[e];
    tf_top_k_offer(search->nearest, row, (TfScoredPair){row, other, (float)cosine});
  }
  for (gsize e = unit->starts[row]; e < unit->starts[row + 1]; e++)
    own[unit->indices[e]] = 0;
}

static gboolean
search_block(gsize index, gpointer data, GError **error)
{
  const Search *search = data;
  guint total = search->unit->rows;
  guint first = (guint)index * BLOCK_ROWS;
  g_autoptr(TfDense) block = tf_dense_new(MIN(BLOCK_ROWS, total - first), total, TF_SINGLE);
  g_autofree double *own =
      search->compared == search->unit ? NULL : g_new0(double, search->unit->columns);
  guint rows[BLOCK_ROWS];

  for (guint i = 0; i < block->rows; i++)
    rows[i] = first + i;
  tf_similarity_measure(search->similarity, search->compared, rows, block);
  for (guint i = 0; i < block->rows; i++) {
    float *cosines = block->singles + (gsize)i * total;

    cosines[first + i] = 0;
    if (own)
      choose_exactly(search, first + i, cosines, own);
    else
      tf_top_k_offer_row(search->nearest, first + i, cosines, total);
  }
  return tf_progress_check(search->progress, error);
}

TfTopK *
tf_nearest_find(const TfSparse *matrix, guint count, double budget, const TfProgress *progress,
                GError **error)
{
  g_autoptr(TfSparse) unit = tf_sparse_unit_rows(matrix);
  double cost = tf_similarity_estimate_cost(unit);
  gboolean sketches = cost > MAX(budget, 2.0 * SKETCH_WIDTH * unit->rows * unit->rows);
  g_autoptr(TfSparse) compared = sketches ? sketch(unit) : tf_sparse_ref(unit);
  g_autoptr(TfSimilarity) similarity = tf_similarity_new(compared);
  g_autoptr(TfTopK) nearest = tf_top_k_new(TF_TOP_K_POSITIVE, unit->rows, count);
  Search search = {unit, compared, similarity, nearest, progress};

  if (!tf_parallel_try((unit->rows + BLOCK_ROWS - 1) / BLOCK_ROWS, search_block, &search, error))
    return NULL;
  return g_steal_pointer(&nearest);
}
