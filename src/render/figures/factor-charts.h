/* Shows one factor matrix G or core matrix S of a fitted model as a heat map, and writes it as a
 * table. Any thread may do so. */

#pragma once

#include "explore/factor-map.h"
#include "fit/model.h"
#include "render/chart/chart.h"

/* A choice identifies one matrix of one member of the ensemble. */
typedef struct {
  TfModel *model;
  guint member;
  guint matrix; /* a type's index for G, or n_types plus a relation's index for S */
  guint factor; /* the column of G whose top objects are listed, or TF_NONE for all */
} TfFactorsChoice;

typedef struct {
  TfChart *chart;
  guint *factors;     /* the factor in each column of the chart */
  TfResultTable *top; /* NULL for S */
} TfFactorsDisplay;

/* Returns a new array of the titles of a model's matrices, indexed as `matrix` is. */
GPtrArray *tf_factors_list_matrices(TfModel *model);

/* Returns the chosen matrix, which is borrowed from the model. */
const TfDense *tf_factors_choice_get_matrix(const TfFactorsChoice *choice);

/* Writes the whole matrix as a labelled table, neither reordered nor scaled. The suffix of `path`
 * decides the format. */
gboolean tf_factors_choice_write(const TfFactorsChoice *choice, const char *path,
                                 const TfProgress *progress, GError **error);

/* Returns the heat map, with similar rows and columns side by side, and for G the table of top
 * objects. A large G shows only the objects that lead a factor. The caller frees the result, which
 * is NULL if `progress` is cancelled. */
TfFactorsDisplay *tf_factors_display_new(const TfFactorsChoice *choice, const TfProgress *progress,
                                         GError **error);

void tf_factors_display_free(TfFactorsDisplay *display);
