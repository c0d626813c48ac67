/* Prepares the sources from which lists are scored. */

#pragma once

#include "fit/preprocess/scaled-problem.h"

/* A source that describes the objects. */
typedef struct {
  guint source; /* its index in the problem */
  double weight;
  TfSparse *values;
  TfSparse *with_intercept; /* `values` and a column of ones */
  TfSparse *transposed;
  gboolean is_measured;
  /* The mean over objects of the summed squares of their centred similarities to the others. It is
   * large where many objects look alike, so that resembling a member says little. */
  double redundancy;
} TfListSource;

/* Releases the matrices, and leaves the other fields. */
void tf_list_source_clear(TfListSource *source);

/* Returns how much a row of `values`, which are like those of `source`, says about its object. */
double tf_list_source_measure_fame(const TfListSource *source, const TfSparse *values, guint row);

/* The side sources and then, if there are several lists, the others of them. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  TfListSource *items;
  guint count;
} TfListSources;

/* Returns sources that borrow `scaled_problem`. Each costs two products with its values. */
TfListSources tf_list_sources_make(const TfScaledProblem *scaled_problem);
void tf_list_sources_clear(TfListSources *sources);

/* Fills in the other lists, if there are any, for the list in `column`. */
void tf_list_sources_choose_list(TfListSources *sources, guint column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfListSources, tf_list_sources_clear)
