/* Computes a weighted sum of the rectified rows of a product, without storing the product. */

#include "matrix/kernels/vector-private.h"

#include "matrix/scratch.h"

/* The sums of a tile fill three quarters of the registers. */
#define TILE_ROWS 6
#define TILE_VECTORS (KERNEL_VECTOR_BYTES == 64 ? 4 : 2)
#define TILE_WIDTH (TILE_VECTORS * LANES)

typedef __typeof__((Vector){0} > 0) Mask;

/* Adds the share of the rows of `a` from `first` on to `totals`. `strip` holds TILE_WIDTH columns
 * of the right side. */
static inline void
add_tile(const TfDense *a, const Real *shares, gsize first, const Vector *strip, Vector *totals)
{
  Vector sums[TILE_ROWS][TILE_VECTORS] = {0};
  const Real *rows[TILE_ROWS];

  for (gsize r = 0; r < TILE_ROWS; r++)
    rows[r] = (const Real *)a->data + MIN(first + r, a->rows - 1) * a->columns;
  for (gsize d = 0; d < a->columns; d++)
    for (gsize r = 0; r < TILE_ROWS; r++)
      for (gsize v = 0; v < TILE_VECTORS; v++)
        sums[r][v] += rows[r][d] * strip[d * TILE_VECTORS + v];
#pragma GCC unroll 6
  for (gsize r = 0; r < TILE_ROWS; r++) {
    Real share = first + r + 1 < a->rows ? shares[first + r] : 0;

    for (gsize v = 0; v < TILE_VECTORS; v++)
      totals[v] += share * (Vector)((Mask)sums[r][v] & (sums[r][v] > 0));
  }
}

void
KERNEL(multiply_rectified)(const TfDense *a, gconstpointer shares, const TfDense *b, gpointer out)
{
  Vector *strip = tf_scratch(TF_SCRATCH_KERNEL, b->rows * TILE_WIDTH * sizeof(Real));
  const Real *last = (const Real *)a->data + (gsize)(a->rows - 1) * a->columns;

  for (gsize left = 0; left < b->columns; left += TILE_WIDTH) {
    gsize width = MIN(TILE_WIDTH, b->columns - left);
    Vector totals[TILE_VECTORS] = {0};

    for (gsize d = 0; d < b->rows; d++) {
      const Real *from = (const Real *)b->data + d * b->columns + left;
      Vector *to = strip + d * TILE_VECTORS;

      if (width == TILE_WIDTH)
        memcpy(to, from, TILE_WIDTH * sizeof(Real));
      else
        memcpy(memset(to, 0, TILE_WIDTH * sizeof(Real)), from, width * sizeof(Real));
      for (gsize v = 0; v < TILE_VECTORS; v++)
        totals[v] += last[d] * to[v];
    }
    for (gsize first = 0; first + 1 < a->rows; first += TILE_ROWS)
      add_tile(a, shares, first, strip, totals);
    memcpy((Real *)out + left, totals, width * sizeof(Real));
  }
}
