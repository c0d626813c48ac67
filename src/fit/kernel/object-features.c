#include "fit/kernel/object-features.h"

#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#define MOST_FACTORED 1000

static void
clear_span(gpointer data)
{
  g_clear_pointer(&((TfFeatureSpan *)data)->factor, tf_sparse_unref);
}

/* The scaled rows keep only each object's strongest links, which loses how near the others are. */
static TfSparse *
factor_similarities(const TfScaledProblem *scaled_problem, const TfScaledSource *part)
{
  const TfProblemSource *source = &scaled_problem->problem->sources[part->source];
  TfPreprocessing preprocessing = scaled_problem->plan->preprocessings[part->source];

  if (preprocessing.kind != TF_PREPROCESS_LINKS || source->meaning != TF_MEANING_SIMILARITY ||
      source->values->rows > MOST_FACTORED ||
      tf_sparse_density(source->values) <= TF_MEASURED_DENSITY)
    return NULL;

  g_autoptr(TfDense) table = tf_dense_from_sparse(source->values, TF_DOUBLE);
  double largest = 0;
  for (guint row = 0; row < table->rows; row++)
    largest = MAX(largest, tf_dense_get(table, row, row));

  /* A table may lack its diagonal. Most measures have 1 there, and others at least their largest
   * value.
   */
  largest = MAX(MAX(largest, preprocessing.largest), 1);
  for (guint row = 0; row < table->rows; row++)
    tf_dense_set(table, row, row, tf_sparse_count_in_row(source->values, row) > 0 ? largest : 0);

  g_autoptr(TfDense) factor = tf_factor_symmetric(table);
  if (!factor)
    return NULL;
  for (guint row = 0; row < table->rows; row++) {
    TfDense own = tf_dense_view_rows(factor, row, 1);

    if (tf_sparse_count_in_row(source->values, row) == 0)
      tf_dense_clear(&own);
  }

  g_autoptr(TfSparse) sparse = tf_dense_to_sparse(factor, 1);
  return tf_sparse_unit_rows(sparse);
}

static double
multiply(guint row, guint column, double value, gpointer scale)
{
  return value * *(double *)scale;
}

/* Returns the sources side by side, with rows of length 1. */
static TfSparse *
join(const GArray *spans, const GPtrArray *matrices, guint rows)
{
  g_autoptr(GPtrArray) scaled = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);

  if (spans->len == 0)
    return tf_sparse_new(rows, 0, 0);
  for (guint s = 0; s < spans->len; s++)
    g_ptr_array_add(scaled, tf_sparse_map(matrices->pdata[s], multiply,
                                          &g_array_index(spans, TfFeatureSpan, s).scale));

  g_autoptr(TfSparse) joined = tf_sparse_join((TfSparse *const *)scaled->pdata, scaled->len);
  return tf_sparse_unit_rows(joined);
}

TfSparse *
tf_scaled_source_describe(const TfScaledSource *part, guint type)
{
  if (part->near == type)
    return tf_sparse_ref(part->values);

  g_autoptr(TfSparse) transposed = tf_sparse_transpose(part->values);
  return tf_sparse_unit_rows(transposed);
}

TfObjectFeatures *
tf_object_features_new(const TfScaledProblem *scaled_problem, guint type)
{
  TfObjectFeatures *features = g_new(TfObjectFeatures, 1);
  g_autoptr(GPtrArray) matrices = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);
  guint end = 0;

  features->spans = g_array_new(FALSE, FALSE, sizeof(TfFeatureSpan));
  g_array_set_clear_func(features->spans, clear_span);
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    if (part == scaled_problem->target || part->weight <= 0 ||
        (part->near != type && part->far != type))
      continue;

    TfSparse *factor = factor_similarities(scaled_problem, part);
    TfSparse *values = factor ? tf_sparse_ref(factor) : tf_scaled_source_describe(part, type);
    TfFeatureSpan span = {part->source, end += values->columns, sqrt(part->weight), factor};
    g_ptr_array_add(matrices, values);
    g_array_append_val(features->spans, span);
  }
  features->values =
      join(features->spans, matrices, tf_ids_count(scaled_problem->problem->types[type].ids));
  return features;
}

void
tf_object_features_free(TfObjectFeatures *features)
{
  tf_sparse_unref(features->values);
  g_array_unref(features->spans);
  g_free(features);
}

/* A new object lies among those that it is linked to. */
static TfSparse *
place_by_links(const TfSparse *links, const TfSparse *factor)
{
  g_autoptr(TfDense) dense = tf_dense_from_sparse(factor, TF_DOUBLE);
  g_autoptr(TfDense) placed = tf_dense_new(links->rows, dense->columns, TF_DOUBLE);

  tf_multiply_sparse(1, links, dense, 0, placed);

  g_autoptr(TfSparse) sparse = tf_dense_to_sparse(placed, 1);
  return tf_sparse_unit_rows(sparse);
}

/* The sources of the target's rows are its side sources, in their order. */
TfSparse *
tf_object_features_describe_new(const TfObjectFeatures *features,
                                const TfScaledProblem *scaled_problem, TfObjects objects)
{
  g_autoptr(GPtrArray) matrices = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);

  g_return_val_if_fail(features->spans->len == scaled_problem->n_side_sources, NULL);
  for (guint s = 0; s < features->spans->len; s++) {
    const TfSparse *factor = g_array_index(features->spans, TfFeatureSpan, s).factor;

    g_ptr_array_add(matrices, factor ? place_by_links(objects.side_matrices[s], factor)
                                     : tf_sparse_ref(objects.side_matrices[s]));
  }
  return join(features->spans, matrices, objects.count);
}

void
tf_object_features_attribute(const TfObjectFeatures *features, guint a, guint b, double amount,
                             double *by_source)
{
  const TfSparse *values = features->values;
  const TfFeatureSpan *spans = (const TfFeatureSpan *)features->spans->data;
  g_autofree double *parts = g_new0(double, features->spans->len + 1);
  double total = 0;
  guint span = 0;

  for (gsize e = values->starts[a]; e < values->starts[a + 1]; e++) {
    while (values->indices[e] >= spans[span].end)
      span++;
    parts[span] += values->values[e] * tf_sparse_get(values, b, values->indices[e]);
  }
  for (guint s = 0; s < features->spans->len; s++)
    total += MAX(parts[s], 0);
  for (guint s = 0; s < features->spans->len && total > 0; s++)
    by_source[spans[s].source] += amount * MAX(parts[s], 0) / total;
}
