#include "fit/kernel/shared-features.h"

#include "fit/kernel/object-features.h"
#include "matrix/reshape.h"

#define SAMPLED_COLUMNS 256

typedef struct {
  guint side_source;
  guint source;      /* that of the columns */
  TfSparse *columns; /* the third type by the new columns, times the slope */
} Path;

struct TfSharedFeatures {
  const TfScaledProblem *scaled_problem;
  GArray *paths;
};

static void
clear_path(gpointer data)
{
  tf_sparse_unref(((Path *)data)->columns);
}

/* Returns the least-squares slope of the known pairs on the cosines within a column, over a sample
 * of the annotated columns. */
static double
find_slope(const TfSparse *known, const TfSparse *of_rows, const TfSparse *of_columns)
{
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(known);
  g_autoptr(TfSparse) by_feature = tf_sparse_transpose(of_rows);
  g_autoptr(GArray) columns = tf_sparse_list_rows(by_column, TRUE);
  g_autofree float *cosines = g_new(float, known->rows);
  double products = 0, squares = 1;

  tf_list_thin(columns, SAMPLED_COLUMNS);
  for (guint i = 0; i < columns->len; i++) {
    guint column = g_array_index(columns, guint, i);
    double mean = 0;

    memset(cosines, 0, known->rows * sizeof *cosines);
    tf_sparse_add_product_row(of_columns, column, by_feature, 1, cosines);
    for (guint row = 0; row < known->rows; row++)
      mean += cosines[row] / (double)known->rows;
    for (guint row = 0; row < known->rows; row++)
      squares += (cosines[row] - mean) * (cosines[row] - mean);
    for (gsize e = by_column->starts[column]; e < by_column->starts[column + 1]; e++)
      products += by_column->values[e] * (cosines[by_column->indices[e]] - mean);
  }
  return CLAMP(products / squares, 0, 1);
}

typedef struct {
  const guint8 *is_new;
  double slope;
} Scaling;

static double
scale_new(guint column, guint feature, double value, gpointer data)
{
  const Scaling *scaling = data;

  return scaling->is_new[column] ? scaling->slope * value : 0;
}

static void
add_path(TfSharedFeatures *shared, guint side_source, const TfScaledSource *part,
         const guint8 *is_new)
{
  const TfScaledProblem *scaled_problem = shared->scaled_problem;
  g_autoptr(TfSparse) of_columns = tf_scaled_source_describe(part, scaled_problem->target->far);
  Scaling scaling = {is_new, find_slope(scaled_problem->target->values,
                                        scaled_problem->side_matrices[side_source], of_columns)};
  g_autoptr(TfSparse) scaled = tf_sparse_map(of_columns, scale_new, &scaling);
  Path path = {side_source, part->source, tf_sparse_transpose(scaled)};

  g_array_append_val(shared->paths, path);
}

TfSharedFeatures *
tf_shared_features_new(const TfScaledProblem *scaled_problem, const guint8 *is_new)
{
  TfSharedFeatures *shared = g_new(TfSharedFeatures, 1);
  const TfScaledSource *target = scaled_problem->target;
  gboolean has_new = memchr(is_new, TRUE, target->values->columns) != NULL;

  *shared = (TfSharedFeatures){scaled_problem, g_array_new(FALSE, FALSE, sizeof(Path))};
  g_array_set_clear_func(shared->paths, clear_path);
  for (guint s = 0; has_new && s < scaled_problem->n_side_sources; s++) {
    guint third = tf_scaled_problem_get_side_source(scaled_problem, s)->far;

    for (guint p = 0; p < scaled_problem->n_parts; p++) {
      const TfScaledSource *part = &scaled_problem->parts[p];

      if (part->weight > 0 && ((part->near == target->far && part->far == third) ||
                               (part->near == third && part->far == target->far)))
        add_path(shared, s, part, is_new);
    }
  }
  return shared;
}

void
tf_shared_features_free(TfSharedFeatures *shared)
{
  g_array_unref(shared->paths);
  g_free(shared);
}

void
tf_shared_features_add(const TfSharedFeatures *shared, TfSparse *const *side_matrices, guint row,
                       double scale, float *out)
{
  for (guint p = 0; p < shared->paths->len; p++) {
    const Path *path = &g_array_index(shared->paths, Path, p);

    tf_sparse_add_product_row(side_matrices[path->side_source], row, path->columns, scale, out);
  }
}

void
tf_shared_features_attribute(const TfSharedFeatures *shared, guint row, guint column, double scale,
                             double *by_source)
{
  for (guint p = 0; p < shared->paths->len; p++) {
    const Path *path = &g_array_index(shared->paths, Path, p);
    const TfScaledSource *side_source =
        tf_scaled_problem_get_side_source(shared->scaled_problem, path->side_source);
    const TfSparse *values = side_source->values;
    double amount = 0;

    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      amount += values->values[e] * tf_sparse_get(path->columns, values->indices[e], column);
    by_source[side_source->source] += scale * amount / 2;
    by_source[path->source] += scale * amount / 2;
  }
}
