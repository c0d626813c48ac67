/* Collects measurements in any order, and averages those of one cell. */

#pragma once

#include "matrix/sparse.h"

typedef struct TfMeans TfMeans;

TfMeans *tf_means_new(void);
void tf_means_free(TfMeans *means);

/* Adds a measurement. A missing one, which is NaN, is ignored. */
void tf_means_add(TfMeans *means, guint row, guint column, double value);
gsize tf_means_count(const TfMeans *means);

/* Empties `means` into a new matrix, which stores a cell if and only if it was measured, with
 * TF_MEASURED_ZERO for 0. `repeats` receives how many measurements were merged into another. */
TfSparse *tf_means_finish(TfMeans *means, guint rows, guint columns, gsize *repeats);
