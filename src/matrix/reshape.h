/* Derives sparse matrices and lists of rows from other sparse matrices, in linear time. The caller
 * frees each result with tf_sparse_unref() or g_array_unref(). */

#pragma once

#include "matrix/sparse.h"

/* Returns the transpose of `matrix` if `condition` holds, and otherwise a new reference to it. */
TfSparse *tf_sparse_transpose_if(gboolean condition, TfSparse *matrix);

/* Returns a matrix of only the entries that have the sign of `sign`. If all entries do, the result
 * is a new reference to `matrix`. */
TfSparse *tf_sparse_select_sign(TfSparse *matrix, double sign);

/* Returns a new matrix of the `count` listed rows, in that order. */
TfSparse *tf_sparse_pick_rows(const TfSparse *matrix, const guint *rows, guint count);

/* Returns a new matrix with the `count` parts side by side. There must be at least one part, and
 * all must have the same number of rows. */
TfSparse *tf_sparse_join(TfSparse *const *parts, guint count);

/* These two return a new matrix from two of the same shape. The first has the entries of `a` in
 * whose cells `b` has none. The second has all entries of `a`, and those of `b` in other cells. */
TfSparse *tf_sparse_without(const TfSparse *a, const TfSparse *b);
TfSparse *tf_sparse_union(const TfSparse *a, const TfSparse *b);

/* Returns a copy in which each row that is not empty has Euclidean length 1. A row is first divided
 * by its largest magnitude, so very large or very small values are safe. */
TfSparse *tf_sparse_unit_rows(const TfSparse *matrix);

/* Does the same to `matrix` itself, which must not be shared yet, and returns it. */
TfSparse *tf_sparse_normalize_rows(TfSparse *matrix);

/* Returns a new array of guint with 0, 1, …, `count` − 1. */
GArray *tf_list_range(guint count);

/* Keeps at most `most` entries of `list` (of guint), evenly spaced. */
void tf_list_thin(GArray *list, guint most);

/* Returns a new array of guint with the rows that hold a value if `filled` is TRUE, and otherwise
 * with the empty rows. */
GArray *tf_sparse_list_rows(const TfSparse *matrix, gboolean filled);
