#include "matrix/ridge.h"

#include "matrix/kernels.h"
#include "matrix/prefetch.h"
#include "matrix/scratch.h"

#define FETCHED_ENTRIES 32
#define ROW_ALIGNMENT (TF_ALIGNMENT / sizeof(double))

/* A column's slot is 0 until a value is found in it, and ONCE after that. A second value gives it a
 * row of the transposed matrix, whose number is the slot less ONCE. */
#define ONCE 1U

struct TfRidge {
  TfDense gram;
  TfDense *system;
  double *work;
  GArray *slots;   /* per column of A */
  TfSparse shared; /* the values of A in columns that have several */
  guint *used;     /* those columns */
  gsize capacity;  /* of the last two */
};

static guint
find_stride(guint count)
{
  return (guint)((count + TF_ELIMINATION_PADDING) / ROW_ALIGNMENT + 1) * ROW_ALIGNMENT;
}

TfRidge *
tf_ridge_new(guint largest_count)
{
  TfRidge *ridge = g_new0(TfRidge, 1);

  ridge->gram = (TfDense){0, 0, TF_SINGLE, {g_new(float, (gsize)largest_count *largest_count)}};
  ridge->system = tf_dense_new(largest_count, find_stride(largest_count), TF_DOUBLE);
  ridge->work = g_new(double, 2 * (gsize)largest_count);
  ridge->slots = g_array_new(FALSE, TRUE, sizeof(guint));
  ridge->shared.starts = g_new0(gsize, largest_count + 1);
  return ridge;
}

static void
free_shared(TfRidge *ridge)
{
  g_free(ridge->shared.indices);
  g_free(ridge->shared.values);
  g_free(ridge->used);
}

void
tf_ridge_free(TfRidge *ridge)
{
  g_free(ridge->gram.data);
  tf_dense_unref(ridge->system);
  g_free(ridge->work);
  g_array_unref(ridge->slots);
  g_free(ridge->shared.starts);
  free_shared(ridge);
  g_free(ridge);
}

void
tf_ridge_begin(TfRidge *ridge, guint count)
{
  ridge->gram.rows = ridge->gram.columns = count;
  tf_dense_clear(&ridge->gram);
}

static void
reserve(TfRidge *ridge, const TfSparse *matrix, const guint *rows)
{
  gsize entries = 1;

  /* The rows are short and far apart, so their beginnings are fetched all at once. */
  for (guint i = 0; i < ridge->gram.rows; i++) {
    gsize first = matrix->starts[rows[i]], count = tf_sparse_count_in_row(matrix, rows[i]);

    tf_prefetch(matrix->indices + first, MIN(count, FETCHED_ENTRIES) * sizeof(guint));
    tf_prefetch(matrix->values + first, MIN(count, FETCHED_ENTRIES) * sizeof(double));
    entries += count;
  }
  if (ridge->slots->len < matrix->columns)
    g_array_set_size(ridge->slots, matrix->columns);
  if (entries <= ridge->capacity)
    return;
  free_shared(ridge);
  ridge->capacity = 2 * entries;
  ridge->shared.indices = g_new(guint, ridge->capacity);
  ridge->shared.values = g_new(double, ridge->capacity);
  ridge->used = g_new(guint, ridge->capacity);
}

/* Sets the slots, and returns the number of columns that have several values. This loop and the
 * next have no branches, which would be mispredicted half of the time. */
static guint
assign_slots(TfRidge *ridge, const TfSparse *matrix, const guint *rows)
{
  guint *restrict slots = (guint *)ridge->slots->data;
  guint *restrict used = ridge->used;
  guint count = 0;

  for (guint i = 0; i < ridge->gram.rows; i++)
    for (gsize e = matrix->starts[rows[i]], end = matrix->starts[rows[i] + 1]; e < end; e++) {
      guint column = matrix->indices[e], slot = slots[column];
      guint is_second = slot == ONCE;

      used[count] = column;
      count += is_second;
      slots[column] = slot + (slot == 0) + is_second * count;
    }
  return count;
}

/* Copies the values of the shared columns to `shared` and `transposed`, whose first row receives
 * the others. It clears the slots of those, and returns the row's squared length. */
static double
gather_row(TfRidge *ridge, const TfSparse *matrix, guint row, guint place, TfDense *transposed)
{
  guint *restrict slots = (guint *)ridge->slots->data;
  guint *restrict indices = ridge->shared.indices;
  double *restrict values = ridge->shared.values;
  float *restrict singles = transposed->singles + place;
  gsize at = ridge->shared.starts[place], width = transposed->columns;
  double squares = 0;

  for (gsize e = matrix->starts[row], end = matrix->starts[row + 1]; e < end; e++) {
    guint column = matrix->indices[e], slot = slots[column];
    guint is_alone = slot == ONCE;
    double value = matrix->values[e];

    singles[(slot - ONCE) * width] = (float)value;
    indices[at] = slot - ONCE;
    values[at] = value;
    at += !is_alone;
    squares += value * value;
    slots[column] = slot - is_alone;
  }
  ridge->shared.starts[place + 1] = at;
  return squares;
}

/* A column with one value adds only to the diagonal, which is summed apart. The order within a row
 * of `shared` is lost, which products allow. */
void
tf_ridge_add(TfRidge *ridge, const TfSparse *matrix, const guint *rows, double weight)
{
  guint count = ridge->shared.rows = ridge->gram.rows;

  reserve(ridge, matrix, rows);

  guint n_shared = assign_slots(ridge, matrix, rows);
  TfDense transposed = {ridge->shared.columns = n_shared + 1, count, TF_SINGLE, {NULL}};
  tf_scratch_matrices(TF_SCRATCH_PRODUCT, &transposed, 1);
  tf_dense_clear(&transposed);
  for (gsize i = 0; i < count; i++)
    ridge->work[i] = ridge->gram.singles[i * count + i] +
                     weight * gather_row(ridge, matrix, rows[i], (guint)i, &transposed);
  for (guint i = 0; i < n_shared; i++)
    g_array_index(ridge->slots, guint, ridge->used[i]) = 0;
  if (n_shared > 0)
    tf_multiply_sparse(weight, &ridge->shared, &transposed, 1, &ridge->gram);
  for (gsize i = 0; i < count; i++)
    ridge->gram.singles[i * count + i] = (float)ridge->work[i];
}

void
tf_ridge_add_dense(TfRidge *ridge, const TfDense *singles, const guint *rows, double weight)
{
  g_autoptr(TfDense) a = tf_dense_pick_rows(singles, rows, ridge->gram.rows);

  tf_multiply(weight, a, TF_PLAIN, a, TF_TRANSPOSED, 1, &ridge->gram);
}

/* A positive definite system needs no pivoting, and exact arithmetic keeps a pivot above its
 * penalty. At these sizes that is faster than a call into LAPACK, whose threads also contend for
 * its buffers. */
void
tf_ridge_solve(TfRidge *ridge, const double *penalties, const double *b, double *w)
{
  gsize count = ridge->gram.rows;
  TfDense system = {(guint)count, find_stride((guint)count), TF_DOUBLE, {ridge->system->data}};

  tf_dense_clear(&system);
  for (gsize r = 0; r < count; r++) {
    double *row = system.doubles + r * system.columns;

    for (gsize c = r; c < count; c++)
      row[c] = ridge->gram.singles[r * count + c];
    row[r] += penalties[r];
    row[count] = b[r];
  }
  tf_kernels(TF_DOUBLE)->eliminate(&system, penalties, ridge->work);
  for (gsize r = 0; r < count; r++)
    w[r] = system.doubles[r * system.columns + count];
  for (gsize r = count; r-- > 0;) {
    double solved = w[r] /= system.doubles[r * system.columns + r];

    for (gsize above = 0; above < r; above++)
      w[above] -= system.doubles[above * system.columns + r] * solved;
  }
}
