/* Arranges one member's factor G or core matrix S for display, as a heat map or as a table of top
 * objects. The factors of different members correspond only through their modules. */

#pragma once

#include "explore/result-table.h"
#include "matrix/dense.h"
#include "predict/modules/modules.h"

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

/* One member's factors of one type: either as they were fitted, or those of its rotated factors
 * that belong to a module, in the order of the modules. */
typedef struct {
  TfIds *names;        /* f1, f2 and so on, or the titles of the modules */
  TfRotation rotation; /* from the fitted factors to these; empty if they are the fitted ones */
} TfFactorBasis;

/* Returns the basis of a member that has `rank` fitted factors. That is the fitted one if `modules`
 * is NULL or none of them is found by `member`. The caller clears it. */
TfFactorBasis tf_factor_basis_make(guint rank, const TfModules *modules, guint member);
void tf_factor_basis_clear(TfFactorBasis *basis);

/* Returns a new table of the objects with a positive weight in one column of `factor`, the heaviest
 * first. If `column` is TF_NONE, it lists the ten heaviest of every column. The columns are
 * those of `basis`. */
TfResultTable *tf_factor_map_list_top(const TfProblemType *type, const TfDense *factor,
                                      const TfFactorBasis *basis, guint column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfFactorBasis, tf_factor_basis_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFactorMap, tf_factor_map_free)
