/* Collects measurements in any order, and averages those of one cell. */

#pragma once

#include "matrix/sparse.h"

typedef struct TfMeasuredCells TfMeasuredCells;

TfMeasuredCells *tf_measured_cells_new(void);
void tf_measured_cells_free(TfMeasuredCells *cells);

/* Adds a measurement. A missing one, which is NaN, is ignored. */
void tf_measured_cells_add(TfMeasuredCells *cells, guint row, guint column, double value);
gsize tf_measured_cells_count(const TfMeasuredCells *cells);

/* Empties `cells` into a new matrix, which stores a cell if and only if it was measured, with
 * TF_MEASURED_ZERO for 0. `repeats` receives how many measurements were merged into another. */
TfSparse *tf_measured_cells_finish(TfMeasuredCells *cells, guint rows, guint columns,
                                   gsize *repeats);
