/* Dense times dense, for processors whose widest vectors OpenBLAS does not use. After Goto and van
 * de Geijn (2008): a slab of `b` is packed to stay in the second-level cache, and a few rows of `a`
 * at a time pass over it. Factors are narrow, so `a` is read where it lies. */

#include "matrix/kernels/vector-private.h"

#include "matrix/scratch.h"

/* The sums of a tile fill three quarters of the registers. */
#define TILE_ROWS 6
#define TILE_VECTORS (KERNEL_VECTOR_BYTES == 64 ? 4 : 2)
#define TILE_WIDTH (TILE_VECTORS * LANES)

#define SLAB_DEPTH 256
#define SLAB_WIDTH (1792 / sizeof(Real))
#define PREFETCH_DISTANCE (128 / sizeof(Real))

/* A panel's entry (r, c) is data[r · down + c · across]. */
typedef struct {
  Real *data;
  gsize down;
  gsize across;
} Grid;

typedef struct {
  Grid a;
  const Vector *b; /* packed */
  Grid out;
  gsize rows;
  gsize columns;
  gsize depth;
  Real alpha;
  Real beta;
} Tile;

static inline Grid
grid_at(const TfPanel *panel, gsize row, gsize column)
{
  gsize down = panel->way == TF_PLAIN ? panel->stride : 1;
  gsize across = panel->way == TF_PLAIN ? 1 : panel->stride;

  return (Grid){(Real *)panel->data + row * down + column * across, down, across};
}

/* Packs `b` as strips that are as wide as a tile, one after the other, and pads the last with
 * zeros. */
static void
pack_slab(Grid b, gsize depth, gsize width, Real *slab)
{
  for (gsize first = 0; first < width; first += TILE_WIDTH) {
    gsize count = MIN(TILE_WIDTH, width - first);

    if (count < TILE_WIDTH)
      memset(slab, 0, depth * TILE_WIDTH * sizeof(Real));
    if (b.across != 1) {
      KERNEL(transpose)(b.data + first * b.across, b.across, count, depth, slab, TILE_WIDTH);
      slab += depth * TILE_WIDTH;
      continue;
    }
    for (gsize d = 0; d < depth; d++, slab += TILE_WIDTH) {
      const Real *from = b.data + d * b.down + first;

      if (count == TILE_WIDTH)
        for (gsize v = 0; v < TILE_VECTORS; v++)
          ((Vector *)slab)[v] = ((const Vector *)from)[v];
      else
        for (gsize c = 0; c < count; c++)
          slab[c] = from[c];
    }
  }
}

/* For a tile at the edge of the result. Out of line, so that the usual path stays small. */
static G_GNUC_NO_INLINE void
store_ragged(const Tile *tile, const Real *sums)
{
  for (gsize r = 0; r < tile->rows; r++) {
    Real *out = tile->out.data + r * tile->out.down;

    for (gsize c = 0; c < tile->columns; c++)
      out[c] = sums[r * TILE_WIDTH + c] + (tile->beta == 0 ? 0 : tile->beta * out[c]);
  }
}

UNROLLED void
multiply_tile_of(const Tile *tile, gsize vectors)
{
  Vector sums[TILE_ROWS][TILE_VECTORS] = {0};
  const Real *rows[TILE_ROWS];

  for (gsize r = 0; r < TILE_ROWS; r++)
    rows[r] = tile->a.data + MIN(r, tile->rows - 1) * tile->a.down;
  for (gsize d = 0; d < tile->depth; d++) {
    /* A transposed `a` is read across its stored rows, which the prefetcher does not follow. */
    __builtin_prefetch(rows[0] + d * tile->a.across + PREFETCH_DISTANCE, 0, 2);
    for (gsize r = 0; r < TILE_ROWS; r++)
      for (gsize v = 0; v < vectors; v++)
        sums[r][v] += rows[r][d * tile->a.across] * tile->b[d * TILE_VECTORS + v];
  }

  const Tile place = *tile; /* a local copy, which the stores below cannot alias */
  gboolean is_whole = place.rows == TILE_ROWS && place.columns == vectors * LANES;
  Vector ragged[TILE_ROWS][TILE_VECTORS];

#pragma GCC unroll 6
  for (gsize r = 0; r < TILE_ROWS; r++)
#pragma GCC unroll 4
    for (gsize v = 0; v < vectors; v++) {
      Vector *out = is_whole ? (Vector *)(place.out.data + r * place.out.down) + v : &ragged[r][v];
      Vector sum = place.alpha * sums[r][v];

      *out = is_whole && place.beta != 0 ? sum + place.beta * *out : sum;
    }
  if (!is_whole)
    store_ragged(tile, (const Real *)ragged);
}

static void
multiply_tile(const Tile *tile)
{
  gsize vectors = (tile->columns + LANES - 1) / LANES;

  if (vectors == TILE_VECTORS)
    multiply_tile_of(tile, TILE_VECTORS);
  else if (vectors == 1)
    multiply_tile_of(tile, 1);
  else if (vectors == 2)
    multiply_tile_of(tile, 2);
  else
    multiply_tile_of(tile, TILE_VECTORS - 1);
}

/* The part of `b` that is packed. */
typedef struct {
  gsize top;
  gsize left;
  gsize depth;
  gsize width;
  Real *packed;
} Slab;

static void
multiply_slab(const TfPanelProduct *product, const Slab *slab)
{
  for (gsize row = 0; row < product->out.rows; row += TILE_ROWS) {
    Tile tile = {
        .a = grid_at(&product->a, row, slab->top),
        .rows = MIN(TILE_ROWS, product->out.rows - row),
        .depth = slab->depth,
        .alpha = (Real)product->alpha,
        .beta = slab->top == 0 ? (Real)product->beta : 1,
    };

    for (gsize c = 0; c < slab->width; c += TILE_WIDTH) {
      if (product->is_gram && slab->left + c >= row + TILE_ROWS)
        break;
      tile.b = (const Vector *)(slab->packed + c * slab->depth);
      tile.out = grid_at(&product->out, row, slab->left + c);
      tile.columns = MIN(TILE_WIDTH, slab->width - c);
      multiply_tile(&tile);
    }
  }
}

void
KERNEL(multiply)(const TfPanelProduct *product)
{
  gsize depth = product->b.rows;
  gsize width = product->b.columns;
  gsize layers = MAX((depth + SLAB_DEPTH - 1) / SLAB_DEPTH, 1);
  Slab slab = {.packed = tf_scratch(TF_SCRATCH_KERNEL, sizeof(Real) * SLAB_DEPTH * SLAB_WIDTH)};

  for (slab.left = 0; slab.left < width; slab.left += SLAB_WIDTH)
    for (gsize layer = 0; layer < layers; layer++) {
      slab.top = depth * layer / layers;
      slab.depth = depth * (layer + 1) / layers - slab.top;
      slab.width = MIN(SLAB_WIDTH, width - slab.left);
      pack_slab(grid_at(&product->b, slab.top, slab.left), slab.depth, slab.width, slab.packed);
      multiply_slab(product, &slab);
    }
}
