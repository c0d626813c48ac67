#include "fit/measurements/side-kernels.h"

#include "matrix/reshape.h"
#include "matrix/similarity.h"

#include <math.h>

/* Between rows of length 1, this leaves unrelated objects a likeness of about a quarter. */
#define DECAY 1.0F

struct TfKernelIndex {
  const TfSideKernel *kernel;
  const GArray *references;
  TfSparse *picked; /* the references' rows; this and the rest are NULL for TF_SHAPE_GIVEN */
  TfSimilarity *similarity;
  float *squares; /* of the references' lengths */
};

static void
clear_kernel(gpointer data)
{
  tf_sparse_unref(((TfSideKernel *)data)->values);
}

GArray *
tf_side_kernels_new(void)
{
  GArray *kernels = g_array_new(FALSE, FALSE, sizeof(TfSideKernel));

  g_array_set_clear_func(kernels, clear_kernel);
  return kernels;
}

static void
add_kernel(GArray *kernels, guint source, TfKernelShape shape, TfSparse *values)
{
  TfSideKernel kernel = {source, shape, tf_sparse_ref(values)};

  g_array_append_val(kernels, kernel);
}

static double
divide(guint row, guint column, double value, gpointer divisor)
{
  return value / *(const double *)divisor;
}

/* The scaled network keeps only each object's strongest links, and the weak ones of a full table
 * say something too. */
static void
add_given(GArray *kernels, const TfScaledProblem *scaled_problem, guint index)
{
  const TfProblemSource *source = &scaled_problem->problem->sources[index];
  double divisor = fmax(scaled_problem->plan->preprocessings[index].largest, 1);

  if (!source->is_constraint || source->meaning != TF_MEANING_SIMILARITY)
    return;

  g_autoptr(GArray) linked = tf_sparse_list_rows(source->values, TRUE);
  if ((double)tf_sparse_count(source->values) <= TF_MEASURED_DENSITY * linked->len * linked->len)
    return;

  g_autoptr(TfSparse) values =
      divisor > 1 ? tf_sparse_map(source->values, divide, &divisor) : tf_sparse_ref(source->values);
  add_kernel(kernels, index, TF_SHAPE_GIVEN, values);
}

GArray *
tf_side_kernels_list(const TfScaledProblem *scaled_problem, guint side)
{
  const TfProblemSource *target = tf_problem_get_target(scaled_problem->problem);
  guint type = side == TF_ROWS ? target->rows : target->columns;
  GArray *kernels = tf_side_kernels_new();

  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    if (part == scaled_problem->target || part->weight <= 0 ||
        (part->near != type && part->far != type))
      continue;

    g_autoptr(TfSparse) oriented = tf_sparse_transpose_if(part->near != type, part->values);
    g_autoptr(TfSparse) values =
        part->near == type ? tf_sparse_ref(oriented) : tf_sparse_unit_rows(oriented);
    add_kernel(kernels, part->source, TF_SHAPE_LINEAR, values);
    add_kernel(kernels, part->source, TF_SHAPE_EXPONENTIAL, values);
    add_given(kernels, scaled_problem, part->source);
  }
  return kernels;
}

static float
square_length(const TfSparse *values, guint row)
{
  double square = 0;

  for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
    square += values->values[e] * values->values[e];
  return (float)square;
}

TfKernelIndex *
tf_kernel_index_new(const TfSideKernel *kernel, const GArray *references)
{
  TfKernelIndex *index = g_new0(TfKernelIndex, 1);

  index->kernel = kernel;
  index->references = references;
  if (kernel->shape == TF_SHAPE_GIVEN)
    return index;
  index->picked =
      tf_sparse_pick_rows(kernel->values, (const guint *)references->data, references->len);
  index->similarity = tf_similarity_new(index->picked);
  index->squares = g_new(float, references->len);
  for (guint r = 0; r < references->len; r++)
    index->squares[r] = square_length(index->picked, r);
  return index;
}

void
tf_kernel_index_free(TfKernelIndex *index)
{
  g_clear_pointer(&index->picked, tf_sparse_unref);
  g_clear_pointer(&index->similarity, tf_similarity_free);
  g_free(index->squares);
  g_free(index);
}

TfDense *
tf_kernel_index_compare(const TfKernelIndex *index, const TfSparse *values, const guint *rows,
                        guint count)
{
  const GArray *references = index->references;
  TfDense *likeness = tf_dense_new(count, references->len, TF_SINGLE);

  if (index->similarity)
    tf_similarity_measure(index->similarity, values, rows, likeness);
  for (guint i = 0; index->kernel->shape != TF_SHAPE_LINEAR && i < count; i++) {
    float *out = likeness->singles + (gsize)i * references->len;
    float square = square_length(values, rows[i]);

    for (guint r = 0; r < references->len; r++)
      if (!index->similarity)
        out[r] = (float)tf_sparse_get(values, rows[i], g_array_index(references, guint, r));
      else if (square > 0 && index->squares[r] > 0)
        out[r] = expf(-DECAY * sqrtf(fmaxf(square + index->squares[r] - 2 * out[r], 0)));
  }
  return likeness;
}

TfDense *
tf_kernel_index_compare_references(const TfKernelIndex *index)
{
  const GArray *references = index->references;
  TfDense *likeness = tf_kernel_index_compare(index, index->kernel->values,
                                              (const guint *)references->data, references->len);

  for (guint r = 0; r < references->len; r++)
    tf_dense_set(likeness, r, r, fmax(tf_dense_get(likeness, r, r), 1));
  return likeness;
}

void
tf_kernel_index_add_to_ridge(const TfKernelIndex *index, const guint *places, double weight,
                             TfRidge *ridge)
{
  const TfDense *dense = tf_similarity_get_dense(index->similarity);

  if (dense)
    tf_ridge_add_dense(ridge, dense, places, weight);
  else
    tf_ridge_add(ridge, index->picked, places, weight);
}
