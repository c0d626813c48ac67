#include "fit/measurements/cell-split.h"

#include "base/random.h"

#define SPLIT_STREAM 0xce115

/* What becomes of a cell, if it is not hidden in one of the ways of TfHiding. */
enum {
  KEPT = TF_N_HIDINGS,
  DROPPED
};

/* Draws items one after another: one of each `fold.count` in a row, at a random place. That keeps
 * the folds even without a permutation of millions of cells. */
typedef struct {
  TfFold fold;
  TfRandom random;
  gsize next;
  gsize offset;
} Draw;

static gboolean
draw_next(Draw *draw)
{
  if (draw->fold.count == 0)
    return FALSE;
  if (draw->next % draw->fold.count == 0)
    draw->offset = tf_random_below(&draw->random, draw->fold.count);
  return (draw->next++ + draw->offset) % draw->fold.count == draw->fold.index;
}

/* Objects are shuffled, since neighbours in the order of IDs are often relatives. */
static guint8 *
draw_objects(const TfSparse *measured, TfHiding hiding, TfFold fold, guint64 seed)
{
  guint count = hiding == TF_HIDE_ROWS ? measured->rows : measured->columns;
  guint8 *is_drawn = g_new0(guint8, count + 1);

  if (fold.count == 0)
    return is_drawn;

  TfRandom random = tf_random_make(seed, SPLIT_STREAM + hiding);
  g_autofree guint *order = tf_random_permutation(&random, count);
  g_autofree guint *in_columns = tf_sparse_count_in_columns(measured);
  for (guint i = 0, place = 0; i < count; i++)
    if (hiding == TF_HIDE_ROWS ? tf_sparse_count_in_row(measured, order[i]) : in_columns[order[i]])
      is_drawn[order[i]] = place++ % fold.count == fold.index;
  return is_drawn;
}

static TfSparse *
select_cells(const TfSparse *measured, const guint8 *fates, guint8 fate)
{
  gsize count = 0, at = 0;

  for (gsize e = 0; e < tf_sparse_count(measured); e++)
    count += fates[e] == fate;

  TfSparse *cells = tf_sparse_new(measured->rows, measured->columns, count);
  for (guint row = 0; row < measured->rows; cells->starts[++row] = at)
    for (gsize e = measured->starts[row]; e < measured->starts[row + 1]; e++)
      if (fates[e] == fate) {
        cells->indices[at] = measured->indices[e];
        cells->values[at++] = measured->values[e];
      }
  return cells;
}

TfCellSplit *
tf_cell_split_new(const TfSparse *measured, gboolean is_symmetric, const TfFold *folds,
                  guint64 seed)
{
  TfCellSplit *split = g_new(TfCellSplit, 1);
  g_autofree guint8 *rows = draw_objects(measured, TF_HIDE_ROWS, folds[TF_HIDE_ROWS], seed);
  g_autofree guint8 *columns =
      is_symmetric ? g_memdup2(rows, measured->rows + 1)
                   : draw_objects(measured, TF_HIDE_COLUMNS, folds[TF_HIDE_COLUMNS], seed);
  g_autofree guint8 *fates = g_new0(guint8, tf_sparse_count(measured) + 1);
  Draw cells = {folds[TF_HIDE_CELLS], tf_random_make(seed, SPLIT_STREAM), 0, 0};

  for (guint row = 0; row < measured->rows; row++)
    for (gsize e = measured->starts[row]; e < measured->starts[row + 1]; e++) {
      guint column = measured->indices[e];
      gboolean is_mirror = is_symmetric && column < row;
      gboolean is_drawn = !is_mirror && draw_next(&cells);

      if (columns[column])
        fates[e] = rows[row] || is_symmetric ? DROPPED : TF_HIDE_COLUMNS;
      else if (rows[row])
        fates[e] = TF_HIDE_ROWS;
      else if (is_mirror)
        fates[e] = DROPPED;
      else
        fates[e] = is_drawn ? TF_HIDE_CELLS : KEPT;
    }
  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++)
    split->hidden[hiding] = select_cells(measured, fates, hiding);

  g_autoptr(TfSparse) kept = select_cells(measured, fates, KEPT);
  split->kept = is_symmetric ? tf_sparse_symmetrize(kept) : tf_sparse_ref(kept);
  return split;
}

void
tf_cell_split_free(TfCellSplit *split)
{
  tf_sparse_unref(split->kept);
  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++)
    tf_sparse_unref(split->hidden[hiding]);
  g_free(split);
}
