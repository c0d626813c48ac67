/* Shows one factor matrix G or core matrix S of a fitted model as a heat map, and writes it as a
 * table. Any thread may do so. */

#pragma once

#include "explore/factor-map.h"
#include "predict/modules/module-cache.h"
#include "render/chart/chart.h"

/* A choice identifies one matrix of one member of the ensemble. */
typedef struct {
  TfModel *model;
  TfModuleCache *modules; /* those of `model`, or NULL to show the factors as they were fitted */
  guint member;
  guint matrix; /* a type's index for G, or n_types plus a relation's index for S */
  guint factor; /* the column of G whose top objects are listed, or TF_NONE for all */
} TfFactorsChoice;

typedef struct {
  TfChart *chart;
  guint *factors;     /* the factor in each row of the chart */
  TfIds *names;       /* of all factors that a row can stand for */
  TfResultTable *top; /* NULL for S */
} TfFactorsDisplay;

/* Returns a new array of the titles of a model's matrices, indexed as `matrix` is. */
GPtrArray *tf_factors_list_matrices(TfModel *model);

/* Returns the chosen matrix, which is borrowed from the model. */
const TfDense *tf_factors_choice_get_matrix(const TfFactorsChoice *choice);

/* Writes the whole matrix as a labelled table, neither rotated, reordered nor scaled. The suffix of
 * `path` decides the format. */
gboolean tf_factors_choice_write(const TfFactorsChoice *choice, const char *path,
                                 const TfProgress *progress, GError **error);

/* Returns the heat map, with similar rows and columns side by side, and for G the table of top
 * objects. G is turned, so that the factors' names lie level, and a large one shows only the
 * objects that lead a factor. Of many modules, the heat map has the first. The caller frees the
 * result, which is NULL if `progress` is cancelled. */
TfFactorsDisplay *tf_factors_display_new(const TfFactorsChoice *choice, const TfProgress *progress,
                                         GError **error);

void tf_factors_display_free(TfFactorsDisplay *display);
