#include "fit/measurements/kernel-weights.h"

#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#include <math.h>

#define MOST_OBJECTS 600
#define MOST_COLUMNS 300
#define ROUNDS 12
#define LARGEST_STEP 5 /* the factor by which a round may change a weight */

/* Filled-in values are smoother than measured ones, and would otherwise drive the noise to 0. */
#define LEAST_NOISE 0.03

/* An eigenvalue may lie so far below 0. The least noise makes up for that. */
#define DEFINITE_SLACK 0.02

TfDense *
tf_kernel_sum_invert(const TfDense *sum, double noise)
{
  g_autoptr(TfDense) covariance = tf_dense_convert(sum, TF_DOUBLE);

  for (gsize e = 0; e < tf_dense_count(covariance); e++)
    covariance->doubles[e] += 1;
  for (guint i = 0; i < sum->rows; i++)
    covariance->doubles[(gsize)i * sum->rows + i] += noise;

  g_autoptr(TfDense) inverse = tf_pseudo_inverse(covariance, 0);
  return tf_dense_convert(inverse, TF_SINGLE);
}

/* The pseudo-inverse leaves out negative eigenvalues, and each is then missing from the trace of
 * its product with the matrix. */
gboolean
tf_side_kernel_is_definite(const TfSideKernel *kernel, const GArray *references)
{
  g_autoptr(TfKernelIndex) index = tf_kernel_index_new(kernel, references);
  g_autoptr(TfDense) likeness = tf_kernel_index_compare_references(index);
  g_autoptr(TfDense) matrix = tf_dense_convert(likeness, TF_DOUBLE);
  g_autoptr(TfDense) inverse = tf_pseudo_inverse(matrix, DEFINITE_SLACK);
  double trace = tf_inner_product(matrix, inverse);

  for (guint i = 0; i < matrix->rows; i++)
    trace += DEFINITE_SLACK * tf_dense_get(matrix, i, i) * tf_dense_get(inverse, i, i);
  return trace > matrix->rows - 0.5;
}

/* Returns the listed rows and some columns of `profiles`, with a mean square of 1. */
static TfDense *
sample_profiles(const TfDense *profiles, const GArray *places)
{
  g_autoptr(GArray) columns = tf_list_range(profiles->columns);

  tf_list_thin(columns, MOST_COLUMNS);

  TfDense *sample = tf_dense_new(places->len, columns->len, TF_SINGLE);
  for (guint i = 0; i < places->len; i++)
    for (guint c = 0; c < columns->len; c++)
      tf_dense_set(sample, i, c,
                   tf_dense_get(profiles, g_array_index(places, guint, i),
                                g_array_index(columns, guint, c)));

  double size = sqrt(tf_inner_product(sample, sample) / (double)tf_dense_count(sample));
  for (gsize e = 0; size > 0 && e < tf_dense_count(sample); e++)
    sample->singles[e] = (float)(sample->singles[e] / size);
  return sample;
}

static double
find_step(double found, double expected)
{
  return expected > 0 ? CLAMP(found / expected, 1.0 / LARGEST_STEP, LARGEST_STEP) : 1;
}

static void
update_weights(const GPtrArray *matrices, const TfDense *sample, double *weights)
{
  guint count = matrices->len;
  g_autoptr(TfDense) sum = tf_dense_new(sample->rows, sample->rows, TF_SINGLE);
  double total = 0, trace = 0;

  for (guint k = 0; k < count; k++)
    tf_add(weights[k], g_ptr_array_index(matrices, k), sum);

  g_autoptr(TfDense) inverse = tf_kernel_sum_invert(sum, weights[count]);
  g_autoptr(TfDense) duals = tf_product_new(inverse, TF_PLAIN, sample, TF_PLAIN);
  g_autoptr(TfDense) outer = tf_product_new(duals, TF_PLAIN, duals, TF_TRANSPOSED);
  for (guint k = 0; k < count; k++) {
    const TfDense *matrix = g_ptr_array_index(matrices, k);

    total += weights[k] *= find_step(tf_inner_product(outer, matrix) / sample->columns,
                                     tf_inner_product(inverse, matrix));
  }
  for (guint i = 0; i < sample->rows; i++)
    trace += tf_dense_get(inverse, i, i);
  weights[count] *= find_step(tf_inner_product(duals, duals) / sample->columns, trace);
  weights[count] = fmax(weights[count], LEAST_NOISE * total);
}

double *
tf_kernel_weights_fit(const GArray *kernels, const GArray *references, const TfDense *profiles,
                      const TfProgress *progress, GError **error)
{
  g_autoptr(GArray) places = tf_list_range(references->len);
  g_autoptr(GArray) objects = g_array_copy((GArray *)references);
  g_autoptr(GPtrArray) matrices = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  g_autofree double *weights = g_new(double, kernels->len + 1);
  double total = 0;

  tf_list_thin(places, MOST_OBJECTS);
  tf_list_thin(objects, MOST_OBJECTS);
  for (guint k = 0; k < kernels->len; k++) {
    g_autoptr(TfKernelIndex) index =
        tf_kernel_index_new(&g_array_index(kernels, TfSideKernel, k), objects);

    g_ptr_array_add(matrices, tf_kernel_index_compare_references(index));
  }
  for (guint k = 0; k <= kernels->len; k++)
    weights[k] = 1.0 / (kernels->len + 1);

  g_autoptr(TfDense) sample = sample_profiles(profiles, places);
  for (guint round = 0; round < ROUNDS; round++) {
    if (!tf_progress_check(progress, error))
      return NULL;
    update_weights(matrices, sample, weights);
  }
  for (guint k = 0; k <= kernels->len; k++)
    total += weights[k];
  for (guint k = 0; k <= kernels->len; k++)
    weights[k] /= total;
  return g_steal_pointer(&weights);
}
