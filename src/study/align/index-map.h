#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* A placement is a matrix of old by new objects, with an entry wherever the first becomes the
 * second. An object may go nowhere or to several places, and several may share one. */

/* Sends object i to places[i], or nowhere if that is TF_NONE; without `places`, to i. */
TfSparse *tf_index_map_new(const guint *places, guint count, guint new_count);

/* What a cell becomes if several land on it. Missing values count only if all are missing. */
typedef enum {
  TF_AGGREGATE_STRONGEST, /* the largest magnitude */
  TF_AGGREGATE_MEAN,
} TfAggregation;

/* Moves the rows and columns of `values`; a NULL placement leaves them. Takes one pass over the
 * values and no memory but the result's, and shares `values` if nothing moves. NULL if stopped. */
TfSparse *tf_reindex(TfSparse *values, const TfSparse *rows, const TfSparse *columns,
                     TfAggregation aggregation, const TfProgress *progress);

/* For each new object, whether any old one becomes it. */
guint8 *tf_index_map_mark(const TfSparse *index_map);
