#include "matrix/sparse.h"

#include "base/parallel.h"
#include "platform/memory.h"

#include <math.h>

/* A transpose is filled in bands of rows, few enough that their ends stay in the cache. Each band
 * searches every row of the original, which pays only if it finds enough there. */
#define BAND_ROWS 1024
#define FEWEST_PER_BAND 32

TfSparse *
tf_sparse_new(guint rows, guint columns, gsize capacity)
{
  TfSparse *matrix = g_atomic_rc_box_new(TfSparse);

  matrix->rows = rows;
  matrix->columns = columns;
  matrix->starts = g_new0(gsize, (gsize)rows + 1);
  matrix->indices = g_new(guint, MAX(capacity, 1));
  matrix->values = g_new(double, MAX(capacity, 1));
  tf_platform_prefer_huge_pages(matrix->indices, capacity * sizeof(guint));
  tf_platform_prefer_huge_pages(matrix->values, capacity * sizeof(double));
  return matrix;
}

TfSparse *
tf_sparse_copy(const TfSparse *matrix)
{
  gsize count = tf_sparse_count(matrix);
  TfSparse *copy = tf_sparse_new(matrix->rows, matrix->columns, count);

  memcpy(copy->starts, matrix->starts, ((gsize)matrix->rows + 1) * sizeof(gsize));
  memcpy(copy->indices, matrix->indices, count * sizeof(guint));
  memcpy(copy->values, matrix->values, count * sizeof(double));
  return copy;
}

TfSparse *
tf_sparse_ref(TfSparse *matrix)
{
  return g_atomic_rc_box_acquire(matrix);
}

static void
clear(gpointer data)
{
  TfSparse *matrix = data;

  g_free(matrix->starts);
  g_free(matrix->indices);
  g_free(matrix->values);
}

void
tf_sparse_unref(TfSparse *matrix)
{
  g_atomic_rc_box_release_full(matrix, clear);
}

guint *
tf_sparse_count_in_columns(const TfSparse *matrix)
{
  guint *counts = g_new0(guint, (gsize)matrix->columns + 1);

  for (gsize e = 0; e < tf_sparse_count(matrix); e++)
    counts[matrix->indices[e]]++;
  return counts;
}

double
tf_sparse_density(const TfSparse *matrix)
{
  return (double)tf_sparse_count(matrix) / MAX((double)matrix->rows * matrix->columns, 1);
}

/* Returns the position of the row's first entry that is not left of `column`. */
static gsize
find_entry(const TfSparse *matrix, guint row, guint column)
{
  gsize low = matrix->starts[row];

  for (gsize high = matrix->starts[row + 1]; low < high;) {
    gsize middle = low + (high - low) / 2;

    if (matrix->indices[middle] < column)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

double
tf_sparse_get(const TfSparse *matrix, guint row, guint column)
{
  gsize at = find_entry(matrix, row, column);

  return at < matrix->starts[row + 1] && matrix->indices[at] == column ? matrix->values[at] : 0;
}

typedef struct {
  const TfSparse *from;
  TfSparse *to;
  gsize *next; /* per row of `to` */
  gsize bands;
} Transposition;

static void
fill_band(gsize band, gpointer data)
{
  const Transposition *job = data;
  const TfSparse *from = job->from;
  guint first = (guint)(from->columns * band / job->bands);
  guint end = (guint)(from->columns * (band + 1) / job->bands);

  for (guint r = 0; r < from->rows; r++)
    for (gsize e = band > 0 ? find_entry(from, r, first) : from->starts[r];
         e < from->starts[r + 1] && from->indices[e] < end; e++) {
      gsize at = job->next[from->indices[e]]++;

      job->to->indices[at] = r;
      job->to->values[at] = from->values[e];
    }
}

void
tf_sparse_add_row(const TfSparse *matrix, guint row, double scale, float *out)
{
  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1]; e++)
    out[matrix->indices[e]] += (float)(scale * matrix->values[e]);
}

void
tf_sparse_add_product_row(const TfSparse *a, guint row, const TfSparse *b, double scale, float *out)
{
  for (gsize e = a->starts[row]; e < a->starts[row + 1]; e++)
    tf_sparse_add_row(b, a->indices[e], scale * a->values[e], out);
}

TfSparse *
tf_sparse_transpose(const TfSparse *matrix)
{
  gsize count = tf_sparse_count(matrix);
  gsize per_row = count / MAX(matrix->rows, 1);
  gsize bands = MAX(MIN(matrix->columns / BAND_ROWS, per_row / FEWEST_PER_BAND), 1);
  TfSparse *result = tf_sparse_new(matrix->columns, matrix->rows, count);

  for (gsize e = 0; e < count; e++)
    result->starts[matrix->indices[e] + 1]++;
  for (guint c = 0; c < matrix->columns; c++)
    result->starts[c + 1] += result->starts[c];

  g_autofree gsize *next = g_memdup2(result->starts, ((gsize)result->rows + 1) * sizeof(gsize));
  tf_parallel_for(bands, fill_band, &(Transposition){matrix, result, next, bands});
  return result;
}

TfSparse *
tf_sparse_trim(TfSparse *matrix)
{
  gsize capacity = MAX(tf_sparse_count(matrix), 1);

  matrix->indices = g_renew(guint, matrix->indices, capacity);
  matrix->values = g_renew(double, matrix->values, capacity);
  return matrix;
}

TfSparse *
tf_sparse_map(const TfSparse *matrix, TfEntryFunc func, gpointer data)
{
  TfSparse *result = tf_sparse_new(matrix->rows, matrix->columns, tf_sparse_count(matrix));
  gsize at = 0;

  for (guint r = 0; r < matrix->rows; r++) {
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++) {
      result->indices[at] = matrix->indices[e];
      result->values[at] = func(r, matrix->indices[e], matrix->values[e], data);
      at += result->values[at] != 0;
    }
    result->starts[r + 1] = at;
  }
  return tf_sparse_trim(result);
}

/* Ties between opposite signs go to the positive value, so that both triangles agree. */
static double
stronger(double a, double b)
{
  if (fabs(a) == fabs(b))
    return MAX(a, b);
  return fabs(a) > fabs(b) || isnan(b) ? a : b;
}

TfSparse *
tf_sparse_symmetrize(const TfSparse *matrix)
{
  g_return_val_if_fail(matrix->rows == matrix->columns, NULL);

  g_autoptr(TfSparse) mirror = tf_sparse_transpose(matrix);
  TfSparse *result = tf_sparse_new(matrix->rows, matrix->rows, 2 * tf_sparse_count(matrix));
  gsize at = 0;

  for (guint r = 0; r < matrix->rows; r++) {
    gsize a = matrix->starts[r];
    gsize b = mirror->starts[r];

    for (; a < matrix->starts[r + 1] || b < mirror->starts[r + 1]; at++) {
      guint left = a < matrix->starts[r + 1] ? matrix->indices[a] : TF_NONE;
      guint right = b < mirror->starts[r + 1] ? mirror->indices[b] : TF_NONE;

      result->indices[at] = MIN(left, right);
      if (left == right)
        result->values[at] = stronger(matrix->values[a++], mirror->values[b++]);
      else
        result->values[at] = left < right ? matrix->values[a++] : mirror->values[b++];
    }
    result->starts[r + 1] = at;
  }
  return tf_sparse_trim(result);
}
