/* Splits a table of measurements into kept and hidden cells, by folds of single cells, of whole
 * rows and of whole columns. */

#pragma once

#include "fit/ensemble/target-split.h"

typedef enum {
  TF_HIDE_CELLS,
  TF_HIDE_ROWS,
  TF_HIDE_COLUMNS,
  TF_N_HIDINGS,
} TfHiding;

/* The split owns its matrices. */
typedef struct {
  TfSparse *kept;
  /* A cell whose row and column are both hidden is in none of these. A symmetric pair is in only
   * one triangle, which for a hidden object is that of its row. */
  TfSparse *hidden[TF_N_HIDINGS];
} TfCellSplit;

/* Hides one fold for each TfHiding. If `is_symmetric`, a pair is hidden in both triangles, a hidden
 * row takes its column with it, and the fold of columns is ignored. With the same seed, the folds
 * of a kind are disjoint and together cover all. Returns a new split, which the caller frees with
 * tf_cell_split_free(). The time is linear. */
TfCellSplit *tf_cell_split_new(const TfSparse *measured, gboolean is_symmetric, const TfFold *folds,
                               guint64 seed);
void tf_cell_split_free(TfCellSplit *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCellSplit, tf_cell_split_free)
