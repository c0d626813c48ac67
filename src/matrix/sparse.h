#pragma once

#include "base/ids.h"

/* A matrix in compressed rows. Within a row the columns ascend, and no zero is stored. Whoever
 * creates it fills it; once shared it does not change. */
typedef struct {
  guint rows;
  guint columns;
  gsize *starts;  /* row r owns the entries from starts[r] up to starts[r + 1] */
  guint *indices; /* each entry's column */
  double *values;
} TfSparse;

/* Room for `capacity` entries, and all of `starts` zero. */
TfSparse *tf_sparse_new(guint rows, guint columns, gsize capacity);
TfSparse *tf_sparse_copy(const TfSparse *matrix);
TfSparse *tf_sparse_ref(TfSparse *matrix);
void tf_sparse_unref(TfSparse *matrix);

static inline gsize
tf_sparse_count(const TfSparse *matrix)
{
  return matrix->starts[matrix->rows] - matrix->starts[0];
}

/* A view of `count` rows that shares the storage of `matrix`, as an argument for products. */
static inline TfSparse
tf_sparse_view_rows(const TfSparse *matrix, guint first, guint count)
{
  return (TfSparse){count, matrix->columns, matrix->starts + first, matrix->indices,
                    matrix->values};
}

static inline guint
tf_sparse_row_count(const TfSparse *matrix, guint row)
{
  return (guint)(matrix->starts[row + 1] - matrix->starts[row]);
}

/* The share of cells that hold a value. */
double tf_sparse_density(const TfSparse *matrix);
double tf_sparse_get(const TfSparse *matrix, guint row, guint column);
TfSparse *tf_sparse_transpose(const TfSparse *matrix);

/* Each stored value replaced by what `func` returns for it, in storage order; 0 drops it. */
typedef double (*TfEntryFunc)(guint row, guint column, double value, gpointer data);
TfSparse *tf_sparse_map(const TfSparse *matrix, TfEntryFunc func, gpointer data);

/* A square matrix with each link in both triangles, at the value of larger magnitude. */
TfSparse *tf_sparse_symmetrize(const TfSparse *matrix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSparse, tf_sparse_unref)
