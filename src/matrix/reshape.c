#include "matrix/reshape.h"

#include <math.h>

TfSparse *
tf_sparse_transpose_if(gboolean condition, TfSparse *matrix)
{
  return condition ? tf_sparse_transpose(matrix) : tf_sparse_ref(matrix);
}

static double
keep_sign(guint row, guint column, double value, gpointer sign)
{
  return value * *(const double *)sign > 0 ? value : 0;
}

TfSparse *
tf_sparse_select_sign(TfSparse *matrix, double sign)
{
  for (gsize e = 0; e < tf_sparse_count(matrix); e++)
    if (!(matrix->values[e] * sign > 0))
      return tf_sparse_map(matrix, keep_sign, &sign);
  return tf_sparse_ref(matrix);
}

/* Copies a row to the entries from `at`, its columns moved by `shift`; returns where it ends. */
static gsize
copy_row(TfSparse *to, gsize at, const TfSparse *from, guint row, guint shift)
{
  gsize count = tf_sparse_count_in_row(from, row);
  const guint *indices = from->indices + from->starts[row];
  guint *restrict shifted = to->indices + at;

  for (gsize i = 0; i < count; i++)
    shifted[i] = indices[i] + shift;
  memcpy(to->values + at, from->values + from->starts[row], count * sizeof(double));
  return at + count;
}

TfSparse *
tf_sparse_pick_rows(const TfSparse *matrix, const guint *rows, guint count)
{
  gsize total = 0;

  for (guint i = 0; i < count; i++)
    total += tf_sparse_count_in_row(matrix, rows[i]);

  TfSparse *result = tf_sparse_new(count, matrix->columns, total);
  for (guint i = 0; i < count; i++)
    result->starts[i + 1] = copy_row(result, result->starts[i], matrix, rows[i], 0);
  return result;
}

TfSparse *
tf_sparse_join(TfSparse *const *parts, guint count)
{
  gsize total = 0;
  guint columns = 0;

  for (guint p = 0; p < count; p++) {
    total += tf_sparse_count(parts[p]);
    columns += parts[p]->columns;
  }

  TfSparse *result = tf_sparse_new(parts[0]->rows, columns, total);
  for (guint row = 0; row < result->rows; row++) {
    gsize at = result->starts[row];

    for (guint p = 0, shift = 0; p < count; shift += parts[p++]->columns)
      at = copy_row(result, at, parts[p], row, shift);
    result->starts[row + 1] = at;
  }
  return result;
}

TfSparse *
tf_sparse_unit_rows(const TfSparse *matrix)
{
  return tf_sparse_normalize_rows(tf_sparse_copy(matrix));
}

TfSparse *
tf_sparse_normalize_rows(TfSparse *matrix)
{
  for (guint row = 0; row < matrix->rows; row++) {
    double *values = matrix->values + matrix->starts[row];
    guint count = tf_sparse_count_in_row(matrix, row);
    double largest = 0;
    double squares = 0;

    for (guint i = 0; i < count; i++)
      largest = MAX(largest, fabs(values[i]));
    for (guint i = 0; i < count; i++) {
      values[i] /= largest;
      squares += values[i] * values[i];
    }
    for (guint i = 0; i < count; i++)
      values[i] /= sqrt(squares);
  }
  return matrix;
}

GArray *
tf_list_range(guint count)
{
  GArray *numbers = g_array_sized_new(FALSE, FALSE, sizeof(guint), MAX(count, 1));

  for (guint i = 0; i < count; i++)
    g_array_append_val(numbers, i);
  return numbers;
}

void
tf_list_thin(GArray *list, guint most)
{
  guint count = MIN(list->len, most);

  for (guint i = 0; i < count; i++)
    g_array_index(list, guint, i) = g_array_index(list, guint, (gsize)i * list->len / count);
  g_array_set_size(list, count);
}

GArray *
tf_sparse_list_rows(const TfSparse *matrix, gboolean filled)
{
  GArray *rows = g_array_sized_new(FALSE, FALSE, sizeof(guint), 1);

  for (guint row = 0; row < matrix->rows; row++)
    if ((tf_sparse_count_in_row(matrix, row) > 0) == filled)
      g_array_append_val(rows, row);
  return rows;
}

static double
keep_absent(guint row, guint column, double value, gpointer other)
{
  return tf_sparse_get(other, row, column) == 0 ? value : 0;
}

TfSparse *
tf_sparse_without(const TfSparse *a, const TfSparse *b)
{
  return tf_sparse_map(a, keep_absent, (gpointer)b);
}

TfSparse *
tf_sparse_union(const TfSparse *a, const TfSparse *b)
{
  TfSparse *both = tf_sparse_new(a->rows, a->columns, tf_sparse_count(a) + tf_sparse_count(b));
  gsize at = 0;

  for (guint row = 0; row < a->rows; both->starts[++row] = at)
    for (gsize i = a->starts[row], j = b->starts[row];
         i < a->starts[row + 1] || j < b->starts[row + 1]; at++) {
      guint in_a = i < a->starts[row + 1] ? a->indices[i] : G_MAXUINT;
      guint in_b = j < b->starts[row + 1] ? b->indices[j] : G_MAXUINT;

      both->indices[at] = MIN(in_a, in_b);
      both->values[at] = in_a <= in_b ? a->values[i] : b->values[j];
      i += in_a <= in_b;
      j += in_b <= in_a;
    }
  return both;
}
