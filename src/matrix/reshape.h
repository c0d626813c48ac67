#pragma once

#include "matrix/sparse.h"

/* A new reference to the matrix, or else its transpose. */
TfSparse *tf_sparse_transpose_if(gboolean turns, TfSparse *matrix);

/* The entries that have the sign of `sign`; a new reference if all have. */
TfSparse *tf_sparse_select_sign(TfSparse *matrix, double sign);

/* The listed rows, in that order. */
TfSparse *tf_sparse_pick_rows(const TfSparse *matrix, const guint *rows, guint count);

/* Matrices with the same rows, side by side. There is at least one. */
TfSparse *tf_sparse_join(TfSparse *const *parts, guint count);

/* A copy whose rows have length 1, or are empty. Safe at any scale. */
TfSparse *tf_sparse_unit_rows(const TfSparse *matrix);

/* The numbers from 0 up to `count`, as an array of guint. */
GArray *tf_list_range(guint count);

/* The rows that hold a value, or those that hold none, as an array of guint. */
GArray *tf_sparse_list_rows(const TfSparse *matrix, gboolean filled);
