#include "fit/lists/list-sources-private.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/product.h"
#include "matrix/reshape.h"

#define PROBES 16U
#define PROBE_STREAM 0x1157

/* For random signs z, the mean square of K z estimates ‖K‖² / rows (Hutchinson, 1989). */
static double
measure_redundancy(const TfSparse *values, const TfSparse *transposed)
{
  TfRandom random = tf_random_make(0, PROBE_STREAM);
  g_autoptr(TfDense) probes = tf_dense_new(values->rows, PROBES, TF_SINGLE);
  g_autoptr(TfDense) by_column = tf_dense_new(values->columns, PROBES, TF_SINGLE);
  g_autoptr(TfDense) images = tf_dense_new(values->rows, PROBES, TF_SINGLE);
  double squares = 0;

  for (gsize i = 0; i < tf_dense_count(probes); i++)
    probes->singles[i] = tf_random_next(&random) & 1 ? 1 : -1;
  g_free(tf_dense_centre_columns(probes));
  tf_multiply_sparse(1, transposed, probes, 0, by_column);
  tf_multiply_sparse(1, values, by_column, 0, images);
  g_free(tf_dense_centre_columns(images));
  for (guint row = 0; row < values->rows; row++) {
    double to_itself = 0;

    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      to_itself += values->values[e] * values->values[e];
    for (guint c = 0; c < PROBES; c++) {
      double to_others = tf_dense_get(images, row, c) - to_itself * tf_dense_get(probes, row, c);

      squares += to_others * to_others;
    }
  }
  return squares / (double)tf_dense_count(images);
}

static TfSparse *
add_intercept(TfSparse *values)
{
  g_autoptr(TfSparse) ones = tf_sparse_new(values->rows, 1, values->rows);

  for (guint row = 0; row < values->rows; row++) {
    ones->indices[row] = 0;
    ones->values[row] = 1;
    ones->starts[row + 1] = row + 1;
  }
  return tf_sparse_join((TfSparse *[]){values, ones}, 2);
}

static TfListSource
make_source(guint source, double weight, TfSparse *values, gboolean is_measured)
{
  TfSparse *transposed = tf_sparse_transpose(values);

  return (TfListSource){.source = source,
                        .weight = weight,
                        .values = tf_sparse_ref(values),
                        .with_intercept = add_intercept(values),
                        .transposed = transposed,
                        .is_measured = is_measured,
                        .redundancy = measure_redundancy(values, transposed)};
}

void
tf_list_source_clear(TfListSource *source)
{
  g_clear_pointer(&source->values, tf_sparse_unref);
  g_clear_pointer(&source->with_intercept, tf_sparse_unref);
  g_clear_pointer(&source->transposed, tf_sparse_unref);
}

double
tf_list_source_measure_fame(const TfListSource *source, const TfSparse *values, guint row)
{
  return source->is_measured ? 0 : log1p(tf_sparse_count_in_row(values, row));
}

static void
prepare_side_source(gsize index, gpointer data)
{
  const TfListSources *sources = data;
  const TfScaledProblem *scaled_problem = sources->scaled_problem;
  const TfScaledSource *part = tf_scaled_problem_get_side_source(scaled_problem, (guint)index);

  sources->items[index] = make_source(
      part->source, part->weight, part->values,
      tf_preprocessing_is_of_measurements(scaled_problem->plan->preprocessings[part->source]));
}

TfListSources
tf_list_sources_make(const TfScaledProblem *scaled_problem)
{
  guint count = scaled_problem->n_side_sources;
  TfListSources sources = {scaled_problem, g_new0(TfListSource, count + 1),
                           count + (scaled_problem->target->values->columns > 1)};

  tf_parallel_for(count, prepare_side_source, &sources);
  return sources;
}

void
tf_list_sources_clear(TfListSources *sources)
{
  for (guint s = 0; s < sources->count; s++)
    tf_list_source_clear(&sources->items[s]);
  g_free(sources->items);
}

static double
drop_column(guint row, guint column, double value, gpointer dropped)
{
  return column == *(const guint *)dropped ? 0 : value;
}

/* The other lists start with the mean weight of the side sources. */
void
tf_list_sources_choose_list(TfListSources *sources, guint column)
{
  const TfScaledSource *target = sources->scaled_problem->target;
  guint n_sides = sources->scaled_problem->n_side_sources;

  if (sources->count == n_sides)
    return;

  g_autoptr(TfSparse) others = tf_sparse_map(target->values, drop_column, &column);
  double weight = n_sides == 0;
  for (guint s = 0; s < n_sides; s++)
    weight += sources->items[s].weight / n_sides;
  tf_list_source_clear(&sources->items[n_sides]);
  sources->items[n_sides] = make_source(target->source, weight, others, FALSE);
}
