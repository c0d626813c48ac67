#pragma once

#include "explore/result-table.h"
#include "matrix/dense.h"

/* Looking at one member's G or S. The members' factors do not correspond to each other, so there is
 * no mean of them. */

/* A matrix laid out for a heat map, with rows and columns that are alike side by side. */
typedef struct {
  TfDense *values;
  guint *rows; /* the row of the matrix that each row of `values` is */
  guint *columns;
} TfFactorMap;

/* Of a matrix with more than `most_rows`, it shows those that lead the columns. With
 * `scales_columns`, each column's largest magnitude becomes 1. */
TfFactorMap *tf_factor_map_new(const TfDense *matrix, guint most_rows, gboolean scales_columns,
                               const TfProgress *progress, GError **error);
void tf_factor_map_free(TfFactorMap *map);

/* f1, f2 and so on. */
TfIds *tf_factor_map_name_factors(guint count);

/* The objects that have any weight in one column of `factor`, the heaviest first; or, for TF_NONE,
 * the few heaviest of every column. */
TfResultTable *tf_factor_map_list_top(const TfProblemType *type, const TfDense *factor,
                                      guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFactorMap, tf_factor_map_free)
