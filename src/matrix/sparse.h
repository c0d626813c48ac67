/* Defines the sparse matrix, in compressed sparse row (CSR) form. The caller frees each
 * `TfSparse *` that is returned with tf_sparse_unref(). */

#pragma once

#include "base/ids.h"

/* Within a row the columns ascend, and no zero is stored. The code that creates a matrix fills it.
 * Once the matrix is shared, it must not change. */
typedef struct {
  guint rows;
  guint columns;
  gsize *starts;  /* row r owns the entries from starts[r] up to starts[r + 1] */
  guint *indices; /* each entry's column */
  double *values;
} TfSparse;

/* Returns a new, empty matrix with space for `capacity` entries. All of `starts` is zero. */
TfSparse *tf_sparse_new(guint rows, guint columns, gsize capacity);

TfSparse *tf_sparse_copy(const TfSparse *matrix);
TfSparse *tf_sparse_ref(TfSparse *matrix);
void tf_sparse_unref(TfSparse *matrix);

/* Releases the space beyond the entries of `matrix`, which must not be shared yet. Returns it. */
TfSparse *tf_sparse_trim(TfSparse *matrix);

/* Returns the number of stored entries. */
static inline gsize
tf_sparse_count(const TfSparse *matrix)
{
  return matrix->starts[matrix->rows] - matrix->starts[0];
}

/* Returns a view of `count` rows, which borrows the storage of `matrix`. It is meant as an argument
 * for products: its entries need not start at 0, so it cannot be copied or transposed. */
static inline TfSparse
tf_sparse_view_rows(const TfSparse *matrix, guint first, guint count)
{
  return (TfSparse){count, matrix->columns, matrix->starts + first, matrix->indices,
                    matrix->values};
}

/* Returns the number of entries that are stored in `row`. */
static inline guint
tf_sparse_count_in_row(const TfSparse *matrix, guint row)
{
  return (guint)(matrix->starts[row + 1] - matrix->starts[row]);
}

/* Returns a new array with the number of entries in each column. */
guint *tf_sparse_count_in_columns(const TfSparse *matrix);

/* Returns the share of cells that hold a value. */
double tf_sparse_density(const TfSparse *matrix);

/* Returns the value of a cell, or 0 if none is stored, by a binary search of its row. */
double tf_sparse_get(const TfSparse *matrix, guint row, guint column);

/* These two add to `out`, which has an entry per column, `scale` times one row of `matrix` or of
 * the product a · b. */
void tf_sparse_add_row(const TfSparse *matrix, guint row, double scale, float *out);
void tf_sparse_add_product_row(const TfSparse *a, guint row, const TfSparse *b, double scale,
                               float *out);

/* Returns the transpose as a new matrix, by a counting sort in O(entries + rows + columns) time. */
TfSparse *tf_sparse_transpose(const TfSparse *matrix);

typedef double (*TfEntryFunc)(guint row, guint column, double value, gpointer data);

/* Returns a new matrix in which each stored value is replaced by what `func` returns for it. The
 * calls come in storage order, and a result of 0 drops the entry. */
TfSparse *tf_sparse_map(const TfSparse *matrix, TfEntryFunc func, gpointer data);

/* Returns a new symmetric matrix in which the cells (i, j) and (j, i) of the square `matrix` both
 * get the value of larger magnitude. A tie goes to the positive value. The time is linear. */
TfSparse *tf_sparse_symmetrize(const TfSparse *matrix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSparse, tf_sparse_unref)
