#include "matrix/nearest.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"

#define BLOCK_ROWS 120
#define SKETCH_WIDTH 512 /* a sketched cosine is off by about 1 / √SKETCH_WIDTH */
#define CANDIDATES_PER_NEIGHBOUR 3

typedef struct {
  const TfSparse *unit;
  const TfSparse *compared; /* `unit`, or its sketch */
  const TfSimilarity *similarity;
  TfTopK *nearest;
  const TfProgress *progress;
} Search;

/* Returns the count sketch of each row: every column of `matrix` is added to a random column of the
 * sketch, with a random sign. */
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

/* Takes the best candidates for `row` by their sketched cosines, `estimates`, and offers them with
 * their exact cosines. `dense_row` is a buffer that holds zeros before and after the call. */
static void
rescore_candidates(const Search *search, guint row, const float *estimates, double *dense_row)
{
  const TfSparse *unit = search->unit;
  g_autoptr(TfTopK) candidates =
      tf_top_k_new(TF_TOP_K_POSITIVE, 1, CANDIDATES_PER_NEIGHBOUR * search->nearest->k);

  tf_top_k_offer_row(candidates, 0, estimates, unit->rows);
  for (gsize e = unit->starts[row]; e < unit->starts[row + 1]; e++)
    dense_row[unit->indices[e]] = unit->values[e];
  for (guint i = 0; i < candidates->counts[0]; i++) {
    guint other = candidates->pairs[i].column;
    double cosine = 0;

    for (gsize e = unit->starts[other]; e < unit->starts[other + 1]; e++)
      cosine += dense_row[unit->indices[e]] * unit->values[e];
    tf_top_k_offer(search->nearest, row, (TfScoredPair){row, other, (float)cosine});
  }
  for (gsize e = unit->starts[row]; e < unit->starts[row + 1]; e++)
    dense_row[unit->indices[e]] = 0;
}

static gboolean
search_block(gsize index, gpointer data, GError **error)
{
  const Search *search = data;
  guint total = search->unit->rows;
  guint first = (guint)index * BLOCK_ROWS;
  g_autoptr(TfDense) block = tf_dense_new(MIN(BLOCK_ROWS, total - first), total, TF_SINGLE);
  g_autofree double *dense_row =
      search->compared == search->unit ? NULL : g_new0(double, search->unit->columns);
  guint rows[BLOCK_ROWS];

  for (guint i = 0; i < block->rows; i++)
    rows[i] = first + i;
  tf_similarity_measure(search->similarity, search->compared, rows, block);
  for (guint i = 0; i < block->rows; i++) {
    float *cosines = block->singles + (gsize)i * total;

    cosines[first + i] = 0;
    if (dense_row)
      rescore_candidates(search, first + i, cosines, dense_row);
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
  if (!tf_progress_check(progress, error))
    return NULL;

  double cost = tf_similarity_estimate_cost(unit);
  gboolean sketches = cost > MAX(budget, 2.0 * SKETCH_WIDTH * unit->rows * unit->rows);
  g_autoptr(TfSparse) compared = sketches ? sketch(unit) : tf_sparse_ref(unit);
  if (!tf_progress_check(progress, error))
    return NULL;

  g_autoptr(TfSimilarity) similarity = tf_similarity_new(compared);
  g_autoptr(TfTopK) nearest = tf_top_k_new(TF_TOP_K_POSITIVE, unit->rows, count);
  Search search = {unit, compared, similarity, nearest, progress};

  if (!tf_parallel_try((unit->rows + BLOCK_ROWS - 1) / BLOCK_ROWS, search_block, &search, error))
    return NULL;
  return g_steal_pointer(&nearest);
}
