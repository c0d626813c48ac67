#include "matrix/kernels/vector-private.h"

#include "matrix/scratch.h"

/* The sums of so many vectors and columns, and their operands, fill sixteen registers. */
#define TILE_VECTORS 3
#define TILE_COLUMNS 4
#define TILE_ROWS (TILE_VECTORS * LANES)

typedef __typeof__((Vector){0} > 0) Mask;

static inline Vector
keep(Vector values, Mask where)
{
  return (Vector)((Mask)values & where);
}

/* One column of a tile: a value for each of its rows, each row in a lane of its own. The rows are
 * independent problems, so descent on a tile is vectorized like a matrix product. */
typedef union {
  Vector vectors[TILE_VECTORS];
  Real rows[TILE_ROWS];
} Column;

typedef struct {
  const Real *gram;
  gsize rank;
  Column *factor;
  Column *right;
  Column damping;
  Column moving; /* 1, or 0 for a row that has converged */
  Column change; /* the squared lengths of this sweep's step and of the row, weighted by diag(B) */
  Column length;
} Tile;

/* Moves column `c` to its minimum, given the residual x − g B there. Returns the step. */
UNROLLED Vector
step_column(Tile *tile, gsize c, gsize v, Vector residual)
{
  Vector old = tile->factor[c].vectors[v];
  Vector curvature = tile->gram[c * tile->rank + c] + tile->damping.vectors[v];
  Vector best = old + (residual - tile->damping.vectors[v] * old) / curvature;
  Mask moves = (curvature > 0) & (tile->moving.vectors[v] > 0);
  Vector new = keep(best, moves & (best > NEGLIGIBLE)) + keep(old, ~moves);
  Vector step = new - old;

  tile->factor[c].vectors[v] = new;
  tile->change.vectors[v] += curvature * step * step;
  tile->length.vectors[v] += curvature * new *new;
  return step;
}

static void
step_columns(Tile *tile, gsize first)
{
  Vector residuals[TILE_COLUMNS][TILE_VECTORS];
  const Real *gram[TILE_COLUMNS];

  for (gsize j = 0; j < TILE_COLUMNS; j++) {
    gsize c = MIN(first + j, tile->rank - 1);

    gram[j] = tile->gram + c * tile->rank;
    for (gsize v = 0; v < TILE_VECTORS; v++)
      residuals[j][v] = tile->right[c].vectors[v];
  }
  for (gsize d = 0; d < tile->rank; d++)
    for (gsize j = 0; j < TILE_COLUMNS; j++)
      for (gsize v = 0; v < TILE_VECTORS; v++)
        residuals[j][v] -= gram[j][d] * tile->factor[d].vectors[v];

#pragma GCC unroll 4
  for (gsize j = 0; j < TILE_COLUMNS; j++)
    for (gsize v = 0; v < TILE_VECTORS && first + j < tile->rank; v++) {
      Vector step = step_column(tile, first + j, v, residuals[j][v]);

      for (gsize later = j + 1; later < TILE_COLUMNS; later++)
        residuals[later][v] -= gram[later][first + j] * step;
    }
}

/* Returns whether any row still moves. */
static gboolean
sweep_tile(Tile *tile, Real tolerance)
{
  gboolean any_moves = FALSE;

  tile->change = tile->length = (Column){0};
  for (gsize c = 0; c < tile->rank; c += TILE_COLUMNS)
    step_columns(tile, c);
  for (gsize r = 0; r < TILE_ROWS; r++) {
    tile->moving.rows[r] = tile->change.rows[r] > tolerance * tolerance * tile->length.rows[r];
    any_moves |= tile->moving.rows[r] > 0;
  }
  return any_moves;
}

static void
descend_tile(const TfDescent *descent, gsize first, gsize count, Column *columns)
{
  gsize rank = descent->factor.columns;
  Real *factor = (Real *)descent->factor.data + first * rank;
  const Real *right = (const Real *)descent->right.data + first * rank;
  Tile tile = {
      .gram = descent->gram->data, .rank = rank, .factor = columns, .right = columns + rank};

  if (count < TILE_ROWS)
    memset(columns, 0, 2 * rank * sizeof(Column));
  for (gsize r = 0; r < count; r++) {
    tile.moving.rows[r] = 1;
    tile.damping.rows[r] = descent->damping ? (Real)descent->damping[first + r] : 0;
  }
  KERNEL(transpose)(factor, rank, count, rank, (Real *)tile.factor, TILE_ROWS);
  KERNEL(transpose)(right, rank, count, rank, (Real *)tile.right, TILE_ROWS);
  for (gsize c = 0; descent->damping && c < rank; c++)
    for (gsize v = 0; v < TILE_VECTORS; v++)
      tile.right[c].vectors[v] += tile.damping.vectors[v] * tile.factor[c].vectors[v];

  for (guint s = 0; s < descent->sweeps; s++)
    if (!sweep_tile(&tile, (Real)descent->tolerance))
      break;

  KERNEL(transpose)((const Real *)tile.factor, TILE_ROWS, rank, count, factor, rank);
}

void
KERNEL(descend)(const TfDescent *descent)
{
  Column *columns = tf_scratch(TF_SCRATCH_KERNEL, 2 * sizeof(Column) * descent->factor.columns);

  for (gsize first = 0; first < descent->factor.rows; first += TILE_ROWS)
    descend_tile(descent, first, MIN(TILE_ROWS, descent->factor.rows - first), columns);
}
