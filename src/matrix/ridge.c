#include "matrix/ridge.h"

#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/scratch.h"

#include <math.h>

struct TfRidge {
  TfDense gram;
  double *upper; /* the system, made triangular */
  GArray *slots; /* per column of A: its number among those in use, plus one; otherwise 0 */
  GArray *used;  /* the columns in use */
};

TfRidge *
tf_ridge_new(guint largest_count)
{
  TfRidge *ridge = g_new(TfRidge, 1);
  gsize cells = (gsize)largest_count * largest_count;

  ridge->gram = (TfDense){0, 0, TF_SINGLE, {g_new(float, cells)}};
  ridge->upper = g_new(double, cells);
  ridge->slots = g_array_new(FALSE, TRUE, sizeof(guint));
  ridge->used = g_array_new(FALSE, TRUE, sizeof(guint));
  return ridge;
}

void
tf_ridge_free(TfRidge *ridge)
{
  g_free(ridge->gram.data);
  g_free(ridge->upper);
  g_array_unref(ridge->slots);
  g_array_unref(ridge->used);
  g_free(ridge);
}

void
tf_ridge_begin(TfRidge *ridge, guint count)
{
  ridge->gram.rows = ridge->gram.columns = count;
  tf_dense_clear(&ridge->gram);
}

static gpointer
reserve(GArray *array, guint length)
{
  if (array->len < length)
    g_array_set_size(array, length);
  return array->data;
}

/* Numbers the columns in use from 0. Their order within a row is lost, which products allow. */
static void
drop_empty_columns(TfRidge *ridge, TfSparse *a)
{
  guint *slots = reserve(ridge->slots, a->columns);
  guint *used = reserve(ridge->used, a->columns);

  a->columns = 0;
  for (gsize e = 0; e < tf_sparse_count(a); e++) {
    guint column = a->indices[e];

    if (!slots[column]) {
      used[a->columns++] = column;
      slots[column] = a->columns;
    }
    a->indices[e] = slots[column] - 1;
  }
  for (guint i = 0; i < a->columns; i++)
    slots[used[i]] = 0;
}

void
tf_ridge_add(TfRidge *ridge, const TfSparse *matrix, const guint *rows, double weight)
{
  g_autoptr(TfSparse) a = tf_sparse_pick_rows(matrix, rows, ridge->gram.rows);

  if (tf_sparse_count(a) == 0)
    return;
  drop_empty_columns(ridge, a);

  TfDense transposed = {a->columns, a->rows, TF_SINGLE, {NULL}};
  tf_scratch_matrices(TF_SCRATCH_PRODUCT, &transposed, 1);
  tf_dense_clear(&transposed);
  for (guint row = 0; row < a->rows; row++)
    for (gsize e = a->starts[row]; e < a->starts[row + 1]; e++)
      transposed.singles[(gsize)a->indices[e] * a->rows + row] = (float)a->values[e];
  tf_multiply_sparse(weight, a, &transposed, 1, &ridge->gram);
}

void
tf_ridge_add_dense(TfRidge *ridge, const TfDense *singles, const guint *rows, double weight)
{
  g_autoptr(TfDense) a = tf_dense_pick_rows(singles, rows, ridge->gram.rows);

  tf_multiply(weight, a, TF_PLAIN, a, TF_TRANSPOSED, 1, &ridge->gram);
}

/* Gaussian elimination without pivoting, which a positive definite system allows. At these sizes
 * it is faster than a call into LAPACK, whose threads also contend for its buffers. */
void
tf_ridge_solve(TfRidge *ridge, const double *penalties, const double *b, double *w)
{
  gsize count = ridge->gram.rows;
  double *upper = ridge->upper;

  for (gsize r = 0; r < count; r++) {
    double *restrict row = upper + r * count;

    for (gsize c = r; c < count; c++)
      row[c] = ridge->gram.singles[r * count + c];
    row[r] += penalties[r];
    w[r] = b[r];
    for (gsize p = 0; p < r; p++) {
      const double *restrict pivot = upper + p * count;
      double ratio = pivot[r] / pivot[p];

      for (gsize c = r; c < count; c++)
        row[c] -= ratio * pivot[c];
      w[r] -= ratio * w[p];
    }
    /* Exact arithmetic keeps a pivot above its penalty. */
    row[r] = fmax(row[r], penalties[r]);
  }
  for (gsize r = count; r-- > 0;) {
    for (gsize c = r + 1; c < count; c++)
      w[r] -= upper[r * count + c] * w[c];
    w[r] /= upper[r * count + r];
  }
}
