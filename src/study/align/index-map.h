/* Moves the rows and columns of a sparse matrix from one numbering of objects to another.
 *
 * An index map is a sparse matrix of old by new objects, with an entry wherever an old object
 * becomes a new one. An old object may become none or several, and several may become the same
 * one. */

#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* Returns a new index map that sends object i to `places[i]`, or nowhere if that is TF_NONE. If
 * `places` is NULL, it sends i to i. */
TfSparse *tf_index_map_new(const guint *places, guint count, guint new_count);

/* How several old cells that map to one new cell are combined. Missing values are ignored, unless
 * all of the cells are missing. */
typedef enum {
  TF_AGGREGATE_STRONGEST, /* the largest magnitude */
  TF_AGGREGATE_MEAN,      /* a cell that is not stored counts as zero */
  TF_AGGREGATE_MEASURED,  /* the mean of the stored cells, with TF_MEASURED_ZERO for 0 */
} TfAggregation;

/* Returns `values` with its rows and columns moved by two index maps, or NULL if `progress` is
 * cancelled. A NULL map leaves its side as it is. The caller owns the result, which is a reference
 * to `values` if nothing moves. It makes one pass over the values and keeps no second copy of
 * them. */
TfSparse *tf_reindex(TfSparse *values, const TfSparse *rows, const TfSparse *columns,
                     TfAggregation aggregation, const TfProgress *progress);

/* Returns a flag for each new object, which is set if any old object becomes it. The caller frees
 * the array. */
guint8 *tf_index_map_mark(const TfSparse *index_map);
