#include "fit/stacking/linear-model.h"

#include "base/random.h"
#include "matrix/conjugate-gradients.h"
#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/svd.h"

#define PENALTY 5       /* times the mean squared length of an object's inputs */
#define UNSEEN_PAIRS 10 /* keep a very small term from getting a direction of its own */
#define PROBES 32
#define TOLERANCE 0.03
#define DIRECTION_TOLERANCE 0.1

struct TfLinearModel {
  const TfScaledProblem *scaled_problem;
  TfDense *weights;    /* the side sources' columns, one after another, by directions */
  TfDense *directions; /* terms by directions */
};

static double
multiply_by_column(guint row, guint column, double value, gpointer scales)
{
  return value * ((const double *)scales)[column];
}

/* Returns the leading directions of `standardized`, as the orthonormal columns of a new matrix. */
static TfDense *
find_directions(TfSparse *standardized, guint64 seed, const TfProgress *progress, GError **error)
{
  guint n_terms = standardized->columns;

  if (n_terms <= TF_LINEAR_MODEL_RANK) {
    TfDense *identity = tf_dense_new(n_terms, n_terms, TF_SINGLE);

    for (guint term = 0; term < n_terms; term++)
      tf_dense_set(identity, term, term, 1);
    return identity;
  }

  g_autoptr(TfOperand) operand = tf_operand_new(standardized, TF_PLAIN, 1, TF_SINGLE);
  g_autoptr(TfSvd) svd =
      tf_svd_new(&(TfOperandView){operand, TF_TRANSPOSED}, 1, TF_LINEAR_MODEL_RANK,
                 DIRECTION_TOLERANCE, seed, progress, error);
  return svd ? tf_dense_ref(svd->left) : NULL;
}

static void
centre_columns(TfDense *matrix)
{
  g_autofree double *means = g_new0(double, matrix->columns);

  for (guint row = 0; row < matrix->rows; row++)
    for (guint c = 0; c < matrix->columns; c++)
      means[c] += tf_dense_get(matrix, row, c) / matrix->rows;
  for (guint row = 0; row < matrix->rows; row++)
    for (guint c = 0; c < matrix->columns; c++)
      tf_dense_set(matrix, row, c, tf_dense_get(matrix, row, c) - means[c]);
}

/* Returns the model's outputs for `rows`, and sets its directions. Standardizing gives a small term
 * as much say in the directions as a large one. */
static TfDense *
project_terms(TfLinearModel *model, const TfSparse *known, const GArray *rows,
              const TfProgress *progress, GError **error)
{
  g_autoptr(TfSparse) pairs = tf_sparse_pick_rows(known, (const guint *)rows->data, rows->len);
  g_autofree double *scales = g_new0(double, known->columns);

  for (gsize e = 0; e < tf_sparse_count(pairs); e++)
    scales[pairs->indices[e]] += pairs->values[e] * pairs->values[e];
  for (guint term = 0; term < known->columns; term++)
    scales[term] = 1 / sqrt(scales[term] + UNSEEN_PAIRS);

  g_autoptr(TfSparse) standardized = tf_sparse_map(pairs, multiply_by_column, scales);
  model->directions =
      find_directions(standardized, model->scaled_problem->plan->fit.seed, progress, error);
  if (!model->directions)
    return NULL;

  TfDense *directions = model->directions;
  TfDense *outputs = tf_dense_new(rows->len, directions->columns, TF_SINGLE);
  tf_multiply_sparse(1, standardized, directions, 0, outputs);
  centre_columns(outputs);
  for (guint term = 0; term < known->columns; term++)
    for (guint k = 0; k < directions->columns; k++)
      tf_dense_set(directions, term, k, tf_dense_get(directions, term, k) / scales[term]);
  return outputs;
}

/* Returns ‖K‖² / trace(K) for the kernel K = X Xᵀ, estimated from random probes (Hutchinson, 1989).
 * It is about the number of objects that an object resembles in this source. */
static double
measure_overlap(const TfSparse *values, guint64 seed)
{
  TfRandom random = tf_random_make(seed, 0);
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(values);
  g_autoptr(TfDense) probes = tf_dense_new(values->rows, PROBES, TF_SINGLE);
  g_autoptr(TfDense) projected = tf_dense_new(values->columns, PROBES, TF_SINGLE);

  for (gsize i = 0; i < tf_dense_count(probes); i++)
    probes->singles[i] = tf_random_below(&random, 2) ? 1 : -1;
  tf_multiply_sparse(1, transposed, probes, 0, projected);
  tf_multiply_sparse(1, values, projected, 0, probes);

  double trace = tf_inner_product(projected, projected);
  return trace > 0 ? MAX(tf_inner_product(probes, probes) / trace, 1) : 1;
}

/* Returns a new array with the weight of each column of the side sources. A source in which many
 * objects are alike would own the regression, although one of rare features says more. */
static double *
weigh_inputs(const TfScaledProblem *scaled_problem, guint count)
{
  double *scales = g_new(double, count + 1);

  for (guint s = 0, at = 0; s < scaled_problem->n_side_sources; s++) {
    const TfScaledSource *source = tf_scaled_problem_get_side_source(scaled_problem, s);
    double overlap = measure_overlap(source->values, scaled_problem->plan->fit.seed);
    double weight = source->weight / cbrt(overlap);

    for (guint c = 0; c < source->values->columns; c++)
      scales[at++] = weight;
  }
  return scales;
}

static gboolean
regress(TfLinearModel *model, const GArray *rows, const TfDense *outputs,
        const TfProgress *progress, GError **error)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;
  g_autoptr(TfSparse) joined =
      tf_sparse_join(scaled_problem->side_matrices, scaled_problem->n_side_sources);
  g_autoptr(TfSparse) inputs = tf_sparse_pick_rows(joined, (const guint *)rows->data, rows->len);
  g_autofree double *scales = weigh_inputs(scaled_problem, inputs->columns);
  double squares = DBL_MIN;

  for (gsize e = 0; e < tf_sparse_count(inputs); e++) {
    inputs->values[e] *= scales[inputs->indices[e]];
    squares += inputs->values[e] * inputs->values[e];
  }

  double length = sqrt(squares / MAX(rows->len, 1));
  for (gsize e = 0; e < tf_sparse_count(inputs); e++)
    inputs->values[e] /= length;
  model->weights =
      tf_conjugate_gradients_regress(inputs, outputs, PENALTY, TOLERANCE, progress, error);
  for (gsize i = 0; model->weights && i < tf_dense_count(model->weights); i++)
    model->weights->singles[i] =
        (float)(model->weights->singles[i] * scales[i / outputs->columns] / length);
  return model->weights != NULL;
}

TfLinearModel *
tf_linear_model_new(const TfScaledProblem *scaled_problem, const TfSparse *known,
                    const TfProgress *progress, GError **error)
{
  g_autoptr(TfLinearModel) model = g_new0(TfLinearModel, 1);
  g_autoptr(GArray) rows = tf_scaled_problem_has_background(scaled_problem)
                               ? tf_list_range(known->rows)
                               : tf_sparse_list_rows(known, TRUE);

  model->scaled_problem = scaled_problem;
  if (scaled_problem->n_side_sources == 0 || rows->len == 0)
    return g_steal_pointer(&model);

  g_autoptr(TfDense) outputs = project_terms(model, known, rows, progress, error);
  return outputs && regress(model, rows, outputs, progress, error) ? g_steal_pointer(&model) : NULL;
}

void
tf_linear_model_free(TfLinearModel *model)
{
  g_clear_pointer(&model->weights, tf_dense_unref);
  g_clear_pointer(&model->directions, tf_dense_unref);
  g_free(model);
}

TfDense *
tf_linear_model_predict(const TfLinearModel *model, TfSparse *const *side_matrices,
                        guint side_source, TfBlock block)
{
  if (!model->weights)
    return tf_dense_new(block.count, block.width, TF_SINGLE);

  g_autoptr(TfDense) profiles = tf_dense_new(block.count, model->weights->columns, TF_SINGLE);
  for (guint s = 0, first = 0; s < model->scaled_problem->n_side_sources;
       first += side_matrices[s++]->columns) {
    if (side_source != TF_NONE && side_source != s)
      continue;

    g_autoptr(TfSparse) inputs = tf_sparse_pick_rows(side_matrices[s], block.rows, block.count);
    TfDense weights = tf_dense_view_rows(model->weights, first, inputs->columns);
    tf_multiply_sparse(1, inputs, &weights, 1, profiles);
  }

  TfDense directions = tf_dense_view_rows(model->directions, block.first, block.width);
  return tf_product_new(profiles, TF_PLAIN, &directions, TF_TRANSPOSED);
}
