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
