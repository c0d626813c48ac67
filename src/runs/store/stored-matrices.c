#include "runs/store/stored-matrices-private.h"

#include <float.h>
#include <math.h>

static const GVariantType *
get_array_type(TfPrecision precision)
{
  return G_VARIANT_TYPE(precision == TF_DOUBLE ? "ad" : "au");
}

GVariant *
tf_matrices_serialize(TfDense *const *matrices, guint count)
{
  GVariantBuilder builder;

  g_variant_builder_init(&builder, G_VARIANT_TYPE(TF_MATRICES_TYPE));
  for (guint i = 0; i < count; i++) {
    TfDense *matrix = matrices[i];

    g_variant_builder_add(&builder, "(uuv)", matrix->rows, matrix->columns,
                          g_variant_new_from_data(get_array_type(matrix->precision), matrix->data,
                                                  tf_dense_bytes(matrix), TRUE,
                                                  (GDestroyNotify)tf_dense_unref,
                                                  tf_dense_ref(matrix)));
  }
  return g_variant_builder_end(&builder);
}

static gboolean
is_finite(const TfDense *matrix)
{
  gsize count = tf_dense_count(matrix);
  guint has_other = 0;

  if (matrix->precision == TF_SINGLE)
    for (gsize i = 0; i < count; i++)
      has_other |= !(fabsf(matrix->singles[i]) <= FLT_MAX);
  else
    for (gsize i = 0; i < count; i++)
      has_other |= !(fabs(matrix->doubles[i]) <= DBL_MAX);
  return !has_other;
}

TfDense *
tf_matrices_restore(GVariant *list, guint index, guint rows, guint columns, TfPrecision precision)
{
  g_autoptr(GVariant) values = NULL;
  TfDense stored = {.precision = precision};
  gsize count = 0;

  if (index >= g_variant_n_children(list))
    return NULL;
  g_variant_get_child(list, index, "(uuv)", &stored.rows, &stored.columns, &values);
  if (!g_variant_is_of_type(values, get_array_type(precision)))
    return NULL;
  stored.data = (gpointer)g_variant_get_fixed_array(values, &count, tf_precision_size(precision));
  if (count == 0 || count != tf_dense_count(&stored) || (rows && stored.rows != rows) ||
      (columns && stored.columns != columns) || !is_finite(&stored))
    return NULL;
  return tf_dense_convert(&stored, precision);
}

GVariant *
tf_pattern_serialize(const TfSparse *matrix)
{
  g_autofree guint32 *counts = g_new(guint32, matrix->rows + 1);

  for (guint row = 0; row < matrix->rows; row++)
    counts[row] = tf_sparse_count_in_row(matrix, row);
  return g_variant_new(
      "(@au@au)",
      g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, counts, matrix->rows, sizeof(guint32)),
      g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, matrix->indices, tf_sparse_count(matrix),
                                sizeof(guint32)));
}

TfSparse *
tf_pattern_restore(GVariant *stored, guint rows, guint columns)
{
  g_autoptr(GVariant) stored_counts = g_variant_get_child_value(stored, 0);
  g_autoptr(GVariant) stored_indices = g_variant_get_child_value(stored, 1);
  gsize n_rows, n_entries;
  const guint32 *counts = g_variant_get_fixed_array(stored_counts, &n_rows, sizeof(guint32));
  const guint32 *indices = g_variant_get_fixed_array(stored_indices, &n_entries, sizeof(guint32));

  if (n_rows != rows)
    return NULL;

  g_autoptr(TfSparse) matrix = tf_sparse_new(rows, columns, n_entries + 1);
  for (guint row = 0; row < rows; row++) {
    gsize first = matrix->starts[row];

    if (counts[row] > n_entries - first)
      return NULL;
    matrix->starts[row + 1] = first + counts[row];
    for (gsize at = first; at < matrix->starts[row + 1]; at++) {
      if (indices[at] >= columns || (at > first && indices[at] <= indices[at - 1]))
        return NULL;
      matrix->indices[at] = indices[at];
      matrix->values[at] = 1;
    }
  }
  return tf_sparse_count(matrix) == n_entries ? g_steal_pointer(&matrix) : NULL;
}

GVariant *
tf_sparse_serialize(const TfSparse *matrix)
{
  return g_variant_new("(*@ad)", tf_pattern_serialize(matrix),
                       g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, matrix->values,
                                                 tf_sparse_count(matrix), sizeof(double)));
}

TfSparse *
tf_sparse_restore(GVariant *stored, guint rows, guint columns)
{
  g_autoptr(GVariant) cells = g_variant_get_child_value(stored, 0);
  g_autoptr(GVariant) stored_values = g_variant_get_child_value(stored, 1);
  g_autoptr(TfSparse) matrix = tf_pattern_restore(cells, rows, columns);
  gsize count;
  const double *values = g_variant_get_fixed_array(stored_values, &count, sizeof(double));

  if (!matrix || count != tf_sparse_count(matrix))
    return NULL;
  for (gsize at = 0; at < count; at++) {
    if (!isfinite(values[at]) || values[at] == 0)
      return NULL;
    matrix->values[at] = values[at];
  }
  return g_steal_pointer(&matrix);
}
