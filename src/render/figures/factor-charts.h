#pragma once

#include "explore/factor-map.h"
#include "fit/model.h"
#include "render/chart/chart.h"

/* One matrix of one member. Any thread may use it. */
typedef struct {
  TfModel *model;
  guint member;
  guint matrix; /* the problem's types for G, then its relations for S */
  guint factor; /* of G: the one whose objects are listed, or TF_NONE for the top of all */
} TfFactorsChoice;

typedef struct {
  TfChart *chart;
  guint *factors;     /* the factor in each column of the chart */
  TfResultTable *top; /* NULL for S */
} TfFactorsDisplay;

/* The names of a model's matrices. */
GPtrArray *tf_factors_list_matrices(TfModel *model);
const TfDense *tf_factors_choice_get_matrix(const TfFactorsChoice *choice);

/* The whole matrix as a labelled table, as it was fitted. */
gboolean tf_factors_choice_write(const TfFactorsChoice *choice, const char *path,
                                 const TfProgress *progress, GError **error);

TfFactorsDisplay *tf_factors_display_new(const TfFactorsChoice *choice, const TfProgress *progress,
                                         GError **error);
void tf_factors_display_free(TfFactorsDisplay *display);
