#include "fit/measurements/kriging.h"

#include "base/parallel.h"
#include "fit/measurements/kernel-weights.h"
#include "fit/measurements/profiles.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/top-k.h"

#include <math.h>

#define NEAREST_REFERENCES 48

/* Profiles that predict themselves cannot show how noisy they are, so this is fixed. */
#define PROFILE_NOISE 0.3

struct TfKriging {
  GArray *kernels;
  GArray *references;
  GPtrArray *indexes; /* of TfKernelIndex, one per kernel */
  double *weights;    /* per kernel, and then of the noise */
  guint *places;      /* per object, its place among the references, or TF_NONE */
  TfDense *inverse;   /* of the references' covariance; NULL unless the regression is exact */
};

static const TfSideKernel *
get_kernel(const TfKriging *kriging, guint index)
{
  return &g_array_index(kriging->kernels, TfSideKernel, index);
}

/* Fills in the rest of a kriging that has its kernels, references and weights. */
static void
prepare(TfKriging *kriging)
{
  guint count = kriging->references->len, n_objects = get_kernel(kriging, 0)->values->rows;

  kriging->places = g_new(guint, n_objects);
  for (guint object = 0; object < n_objects; object++)
    kriging->places[object] = TF_NONE;
  for (guint r = 0; r < count; r++)
    kriging->places[g_array_index(kriging->references, guint, r)] = r;
  for (guint k = 0; k < kriging->kernels->len; k++)
    g_ptr_array_add(kriging->indexes,
                    tf_kernel_index_new(get_kernel(kriging, k), kriging->references));
  if (count > TF_MOST_EXACT_REFERENCES)
    return;

  g_autoptr(TfDense) sum = tf_dense_new(count, count, TF_SINGLE);
  for (guint k = 0; k < kriging->kernels->len; k++) {
    g_autoptr(TfDense) likeness =
        tf_kernel_index_compare_references(g_ptr_array_index(kriging->indexes, k));

    tf_add(kriging->weights[k], likeness, sum);
  }
  kriging->inverse = tf_kernel_sum_invert(sum, kriging->weights[kriging->kernels->len]);
}

static TfKriging *
new_without_kernels(GArray *references)
{
  TfKriging *kriging = g_new0(TfKriging, 1);

  kriging->kernels = tf_side_kernels_new();
  kriging->references = g_array_ref(references);
  kriging->indexes = g_ptr_array_new_with_free_func((GDestroyNotify)tf_kernel_index_free);
  return kriging;
}

static gboolean
is_usable(const TfSideKernel *kernel, const GArray *references)
{
  if (references->len > TF_MOST_EXACT_REFERENCES)
    return kernel->shape == TF_SHAPE_LINEAR;
  return kernel->shape != TF_SHAPE_GIVEN || tf_side_kernel_is_definite(kernel, references);
}

TfKriging *
tf_kriging_new(const GArray *kernels, GArray *references, const TfDense *profiles,
               const TfProgress *progress, GError **error)
{
  g_autoptr(TfKriging) kriging = new_without_kernels(references);

  for (guint k = 0; k < kernels->len; k++) {
    TfSideKernel kernel = g_array_index(kernels, TfSideKernel, k);

    if (is_usable(&kernel, references)) {
      kernel.values = tf_sparse_ref(kernel.values);
      g_array_append_val(kriging->kernels, kernel);
    }
  }
  kriging->weights = tf_kernel_weights_fit(kriging->kernels, references, profiles, progress, error);
  if (!kriging->weights)
    return NULL;
  prepare(kriging);
  return g_steal_pointer(&kriging);
}

TfKriging *
tf_kriging_new_from_profiles(const TfDense *profiles)
{
  g_autoptr(GArray) references = tf_list_range(profiles->rows);
  TfKriging *kriging = new_without_kernels(references);
  /* Two profiles then lie about 1 apart. */
  double size = sqrt(2 * tf_inner_product(profiles, profiles) / profiles->rows);
  TfSideKernel kernel = {TF_NONE, TF_SHAPE_EXPONENTIAL,
                         tf_dense_to_sparse(profiles, size > 0 ? 1 / size : 0)};

  g_array_append_val(kriging->kernels, kernel);
  kriging->weights = g_memdup2((double[]){1, PROFILE_NOISE}, 2 * sizeof(double));
  prepare(kriging);
  return kriging;
}

void
tf_kriging_free(TfKriging *kriging)
{
  g_ptr_array_unref(kriging->indexes);
  g_array_unref(kriging->kernels);
  g_array_unref(kriging->references);
  g_free(kriging->weights);
  g_free(kriging->places);
  g_clear_pointer(&kriging->inverse, tf_dense_unref);
  g_free(kriging);
}

/* The objects that tf_kriging_weigh() was asked about. */
typedef struct {
  const TfKriging *kriging;
  TfSparse *const *values;
  const GArray *objects;
  const TfProgress *progress;
  TfDense *exact;  /* their weights, if the regression is exact */
  TfTopK *nearest; /* otherwise */
} Query;

static guint
find_place(const Query *query, guint object)
{
  return query->values ? TF_NONE : query->kriging->places[object];
}

static TfDense *
compare(const Query *query, const guint *objects, guint count)
{
  const TfKriging *kriging = query->kriging;
  TfDense *sum = tf_dense_new(count, kriging->references->len, TF_SINGLE);

  for (guint k = 0; k < kriging->kernels->len; k++) {
    const TfSideKernel *kernel = get_kernel(kriging, k);
    g_autoptr(TfDense) likeness = tf_kernel_index_compare(
        g_ptr_array_index(kriging->indexes, k),
        query->values ? query->values[kernel->source] : kernel->values, objects, count);

    tf_add(kriging->weights[k], likeness, sum);
  }
  return sum;
}

/* With Q the inverse covariance, the reference i is predicted from the others with the weights
 * −Q_ij / Q_ii. */
static void
weigh_exactly(const Query *query, guint first, guint count)
{
  const guint *objects = &g_array_index(query->objects, guint, first);
  const TfDense *inverse = query->kriging->inverse;
  TfDense out = tf_dense_view_rows(query->exact, first, count);

  if (query->objects != query->kriging->references) {
    g_autoptr(TfDense) likeness = compare(query, objects, count);

    for (gsize e = 0; e < tf_dense_count(likeness); e++)
      likeness->singles[e] += 1;
    tf_multiply(1, likeness, TF_PLAIN, inverse, TF_PLAIN, 0, &out);
  }
  for (guint i = 0; i < count; i++) {
    guint place = find_place(query, objects[i]);

    for (guint r = 0; place != TF_NONE && r < out.columns; r++)
      tf_dense_set(
          &out, i, r,
          r == place ? 0 : -tf_dense_get(inverse, place, r) / tf_dense_get(inverse, place, place));
  }
}

/* Replaces the likeness of each of an object's nearest references by its weight. */
static void
regress_on_nearest(const TfKriging *kriging, TfScoredPair *nearest, guint count, TfRidge *ridge)
{
  guint places[NEAREST_REFERENCES];
  double penalties[NEAREST_REFERENCES], likeness[NEAREST_REFERENCES], weights[NEAREST_REFERENCES];

  for (guint n = 0; n < count; n++) {
    places[n] = nearest[n].column;
    likeness[n] = nearest[n].score;
    penalties[n] = kriging->weights[kriging->kernels->len];
  }
  tf_ridge_begin(ridge, count);
  for (guint k = 0; k < kriging->kernels->len; k++) {
    tf_kernel_index_add_to_ridge(g_ptr_array_index(kriging->indexes, k), places,
                                 kriging->weights[k], ridge);
    for (guint n = 0; n < count; n++)
      if (tf_sparse_count_in_row(get_kernel(kriging, k)->values,
                                 g_array_index(kriging->references, guint, places[n])) == 0)
        penalties[n] += kriging->weights[k];
  }
  tf_ridge_solve(ridge, penalties, likeness, weights);
  for (guint n = 0; n < count; n++)
    nearest[n].score = (float)weights[n];
}

static void
weigh_nearest(const Query *query, guint first, guint count)
{
  const guint *objects = &g_array_index(query->objects, guint, first);
  g_autoptr(TfDense) likeness = compare(query, objects, count);
  g_autoptr(TfRidge) ridge = tf_ridge_new(NEAREST_REFERENCES);

  for (guint i = 0; i < count; i++) {
    float *row = likeness->singles + (gsize)i * likeness->columns;

    if (find_place(query, objects[i]) != TF_NONE)
      row[find_place(query, objects[i])] = 0;
    tf_top_k_offer_row(query->nearest, first + i, row, likeness->columns);
    if (query->nearest->counts[first + i] > 0)
      regress_on_nearest(query->kriging, tf_top_k_get(query->nearest, first + i),
                         query->nearest->counts[first + i], ridge);
  }
}

static gboolean
weigh_block(gsize index, gpointer data, GError **error)
{
  const Query *query = data;
  guint first = (guint)index * TF_SCORE_BLOCK;
  guint count = MIN(TF_SCORE_BLOCK, query->objects->len - first);

  if (!tf_progress_check(query->progress, error))
    return FALSE;
  if (query->exact)
    weigh_exactly(query, first, count);
  else
    weigh_nearest(query, first, count);
  return TRUE;
}

TfSparse *
tf_kriging_weigh(const TfKriging *kriging, TfSparse *const *values, const GArray *objects,
                 const TfProgress *progress, GError **error)
{
  const GArray *listed = objects ? objects : kriging->references;
  guint width = kriging->references->len;
  g_autoptr(TfDense) exact = kriging->inverse ? tf_dense_new(listed->len, width, TF_SINGLE) : NULL;
  g_autoptr(TfTopK) nearest =
      exact ? NULL : tf_top_k_new(TF_TOP_K_POSITIVE, listed->len, NEAREST_REFERENCES);

  if (!tf_parallel_try((listed->len + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, weigh_block,
                       &(Query){kriging, values, listed, progress, exact, nearest}, error))
    return NULL;
  return exact ? tf_dense_to_sparse(exact, 1) : tf_top_k_to_sparse(nearest, width);
}

void
tf_kriging_attribute(const TfKriging *kriging, guint object, const double *values, double scale,
                     double *by_source)
{
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(TfDense) parts =
      tf_dense_new(kriging->kernels->len, kriging->references->len, TF_SINGLE);

  g_array_append_val(objects, object);
  for (guint k = 0; k < parts->rows; k++) {
    g_autoptr(TfDense) likeness = tf_kernel_index_compare(
        g_ptr_array_index(kriging->indexes, k), get_kernel(kriging, k)->values, &object, 1);

    for (guint r = 0; r < parts->columns; r++)
      tf_dense_set(parts, k, r, kriging->weights[k] * fabsf(likeness->singles[r]));
  }

  g_autoptr(TfSparse) weights = tf_kriging_weigh(kriging, NULL, objects, NULL, NULL);
  for (gsize e = 0; e < tf_sparse_count(weights); e++) {
    guint r = weights->indices[e];
    double total = 0;

    for (guint k = 0; k < parts->rows; k++)
      total += tf_dense_get(parts, k, r);
    for (guint k = 0; total > 0 && k < parts->rows; k++)
      by_source[get_kernel(kriging, k)->source] +=
          scale * weights->values[e] * values[r] * tf_dense_get(parts, k, r) / total;
  }
}
