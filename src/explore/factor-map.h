/* Arranges one member's factor G or core matrix S for display, as a heat map or as a table of top
 * objects. The factors of different members do not correspond to each other, so they are never
 * averaged. */

#pragma once

#include "explore/result-table.h"
#include "matrix/dense.h"

/* A matrix laid out for a heat map, with rows and columns that are alike side by side. */
typedef struct {
  TfDense *values;
  guint *rows;    /* per row of `values`, its row in the original matrix */
  guint *columns; /* the same for the columns */
} TfFactorMap;

/* Returns a new map, or NULL if `progress` is cancelled. If `matrix` has more than `most_rows`
 * rows, the map shows those that rank highest in some column. With `scales_columns`, each column's
 * largest magnitude becomes 1.
 *
 * Rows and columns are ordered by average-linkage clustering on the cosine distance, whose time and
 * memory are quadratic in the numbers shown. */
TfFactorMap *tf_factor_map_new(const TfDense *matrix, guint most_rows, gboolean scales_columns,
                               const TfProgress *progress, GError **error);
void tf_factor_map_free(TfFactorMap *map);

/* Returns a new set of the `count` names f1, f2 and so on. */
TfIds *tf_factor_map_name_factors(guint count);

/* Returns a new table of the objects with a positive weight in one column of `factor`, the heaviest
 * first. If `column` is TF_NONE, it lists the ten heaviest of every column. */
TfResultTable *tf_factor_map_list_top(const TfProblemType *type, const TfDense *factor,
                                      guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFactorMap, tf_factor_map_free)
