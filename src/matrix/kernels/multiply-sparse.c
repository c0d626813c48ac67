/* Multiplies a sparse matrix by a dense one. A strip of each row of the result is summed in
 * registers. If the dense matrix is too large for the cache and the sparse rows are long, all
 * sparse rows are applied to one tile of the dense matrix before the next, so each tile is fetched
 * once. */

#include "matrix/kernels/vector-private.h"
#include "matrix/prefetch.h"

#define STRIP_VECTORS (KERNEL_VECTOR_BYTES == 64 ? 16 : 12) /* as the registers allow */
#define TILE_BYTES ((gsize)384 << 10)
#define FEWEST_PER_TILE 6 /* entries of a row; fewer do not repay loading and storing its sums */

/* A larger dense matrix is read from memory, and its rows are fetched so many entries ahead. */
#define CACHED_BYTES ((gsize)4 << 20)
#define AHEAD 8

/* Some entries of one row of a sparse product. */
typedef struct {
  const guint *indices;
  const double *values;
  gsize count;
  gsize fetchable; /* entries for which a later one's row of `b` is fetched ahead */
  const Real *b;
  gsize width;
  Real alpha;
  Real beta;
  Real *out;
} SparseRow;

/* The last vector ends with the row, so it may overlap the one before and repeat its sums. */
UNROLLED void
multiply_strip(const SparseRow *row, gsize first, gsize vectors)
{
  gsize last = MIN(first + (vectors - 1) * LANES, row->width - LANES);
  Vector sums[16];

#define OFFSET(v) ((v) + 1 < vectors ? first + (v)*LANES : last)
  for (gsize v = 0; v < vectors; v++)
    sums[v] = row->beta == 0 ? (Vector){0} : row->beta * *(Vector *)(row->out + OFFSET(v));
  for (gsize e = 0; e < row->count; e++) {
    const Real *from = row->b + row->indices[e] * row->width;
    Real value = (Real)(row->alpha * row->values[e]);

    if (e < row->fetchable)
      for (gsize v = 0; v < vectors; v += MAX(TF_CACHE_LINE / sizeof(Vector), 1))
        __builtin_prefetch(row->b + row->indices[e + AHEAD] * row->width + OFFSET(v));
    for (gsize v = 0; v < vectors; v++)
      sums[v] += value * *(const Vector *)(from + OFFSET(v));
  }
  for (gsize v = 0; v < vectors; v++)
    *(Vector *)(row->out + OFFSET(v)) = sums[v];
#undef OFFSET
}

static void
multiply_narrow(const SparseRow *row)
{
  for (gsize c = 0; c < row->width; c++) {
    Real sum = row->beta == 0 ? 0 : row->beta * row->out[c];

    for (gsize e = 0; e < row->count; e++)
      sum += (Real)(row->alpha * row->values[e]) * row->b[row->indices[e] * row->width + c];
    row->out[c] = sum;
  }
}

/* Each length of strip gets a copy of its own. */
#define STRIP(length)                                                                              \
  case length:                                                                                     \
    multiply_strip(row, first, length);                                                            \
    break

static void
multiply_any_strip(const SparseRow *row, gsize first, gsize vectors)
{
  switch (vectors) {
    STRIP(1);
    STRIP(2);
    STRIP(3);
    STRIP(4);
    STRIP(5);
    STRIP(6);
    STRIP(7);
    STRIP(8);
    STRIP(9);
    STRIP(10);
    STRIP(11);
    STRIP(12);
    STRIP(13);
    STRIP(14);
    STRIP(15);
  default:
    multiply_strip(row, first, 16);
  }
}

/* The strips are of about one length, so that an overlap never reaches into another. */
static void
multiply_row(const SparseRow *row)
{
  guint left = (guint)((row->width + LANES - 1) / LANES);
  guint strips = (left + STRIP_VECTORS - 1) / STRIP_VECTORS;

  if (row->count == 0 && row->beta == 1)
    return;
  if (row->width < LANES) {
    multiply_narrow(row);
    return;
  }
  for (gsize first = 0; strips > 0; strips--) {
    guint vectors = left / strips;

    multiply_any_strip(row, first, vectors);
    first += vectors * LANES;
    left -= vectors;
  }
}

/* Returns how many rows of `b` make a tile. */
static gsize
choose_tile(const TfSparse *a, const TfDense *b)
{
  gsize length = MAX(TILE_BYTES / (MAX(b->columns, 1) * sizeof(Real)), 1);

  return tf_sparse_density(a) * (double)length < FEWEST_PER_TILE ? MAX(b->rows, 1) : length;
}

void
KERNEL(multiply_sparse)(double alpha, const TfSparse *a, const TfDense *b, double beta,
                        TfDense *out)
{
  gsize tile = choose_tile(a, b);
  gboolean is_scattered = tile >= b->rows && tf_dense_bytes(b) > CACHED_BYTES;
  gsize next[TF_BLOCK_ROWS];
  SparseRow row = {.b = b->data, .width = b->columns, .alpha = (Real)alpha};

  g_assert(a->rows <= TF_BLOCK_ROWS);
  memcpy(next, a->starts, a->rows * sizeof *next);
  for (gsize end = tile; end == tile || end - tile < b->rows; end += tile)
    for (guint r = 0; r < a->rows; r++) {
      gsize first = next[r];

      if (end >= b->rows)
        next[r] = a->starts[r + 1];
      while (next[r] < a->starts[r + 1] && a->indices[next[r]] < end)
        next[r]++;
      row.beta = end == tile ? (Real)beta : 1;
      row.indices = a->indices + first;
      row.values = a->values + first;
      row.count = next[r] - first;
      row.fetchable = is_scattered ? MAX(a->starts[a->rows] - first, AHEAD) - AHEAD : 0;
      row.out = (Real *)out->data + r * row.width;
      /* The processor's own prefetcher cannot follow so many short runs of entries. */
      if (end < b->rows) {
        tf_prefetch(row.indices + row.count, row.count * sizeof(guint));
        tf_prefetch(row.values + row.count, row.count * sizeof(double));
      }
      multiply_row(&row);
    }
}
