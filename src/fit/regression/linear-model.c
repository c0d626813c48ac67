#include "fit/regression/linear-model.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/conjugate-gradients.h"
#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/svd.h"

#define PENALTY 3 /* times the squared length of an object's inputs */
#define LEAST_GAIN 0.5
#define LARGEST_GAIN 3
#define LARGEST_LEVERAGE 0.5    /* only the noise of the probes gives more */
#define USUAL_GAIN_OBJECTS 20.0 /* a gain of 1 weighs as much as so many objects */
#define UNSEEN_PAIRS 10         /* keep a very small term from getting a direction of its own */
#define PROBES 32
#define TOLERANCE 0.03
#define DIRECTION_TOLERANCE 0.1

struct TfLinearModel {
  const TfScaledProblem *scaled_problem;
  TfSparse *known;
  double *means;          /* per term */
  double *source_weights; /* per side source */
  double *term_scales;    /* these standardize the terms */
  TfDense *weights;       /* the side sources' columns, one after another, by directions */
  TfDense *directions;    /* terms by directions, in the units of the target */
  TfDense *by_direction;  /* the transpose of that, which a product packs far faster */
  float *leverages;       /* per object: the share of its own pairs in its estimates */
  double gain;            /* multiplies the estimates' distances from the means */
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
  double *scales = model->term_scales = g_new0(double, known->columns);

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
  model->by_direction = tf_dense_transpose(directions);
  return outputs;
}

static TfDense *
draw_probes(guint rows, guint64 seed)
{
  TfRandom random = tf_random_make(seed, 0);
  TfDense *probes = tf_dense_new(rows, PROBES, TF_SINGLE);

  for (gsize row = 0; row < rows; row++) {
    guint64 bits = tf_random_next(&random);

    for (guint c = 0; c < PROBES; c++)
      probes->singles[row * PROBES + c] = (float)(2 * (int)(bits >> c & 1) - 1);
  }
  return probes;
}

/* Returns ‖K‖² / trace(K) for the kernel K = X Xᵀ, estimated from random probes (Hutchinson, 1989).
 * It is about the number of objects that an object resembles in this source. */
static double
measure_overlap(const TfSparse *values)
{
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(values);
  g_autoptr(TfDense) probes = draw_probes(values->rows, 0);
  g_autoptr(TfDense) projected = tf_dense_new(values->columns, PROBES, TF_SINGLE);

  tf_multiply_sparse(1, transposed, probes, 0, projected);
  tf_multiply_sparse(1, values, projected, 0, probes);

  double trace = tf_inner_product(projected, projected);
  return trace > 0 ? MAX(tf_inner_product(probes, probes) / trace, 1) : 1;
}

/* A source in which many objects are alike would own the regression, although one of rare features
 * says more. */
static double *
weigh_sources(const TfScaledProblem *scaled_problem)
{
  double *weights = g_new(double, scaled_problem->n_side_sources);

  for (guint s = 0; s < scaled_problem->n_side_sources; s++) {
    const TfScaledSource *source = tf_scaled_problem_get_side_source(scaled_problem, s);

    g_mutex_lock(&source->cache->lock);
    if (source->cache->overlap == 0)
      source->cache->overlap = measure_overlap(source->values);
    weights[s] = source->weight / cbrt(source->cache->overlap);
    g_mutex_unlock(&source->cache->lock);
  }
  return weights;
}

/* Returns the factor that gives an object's inputs length 1, so that the sources which describe it
 * make up for those that do not. */
static double
find_row_scale(const TfLinearModel *model, TfSparse *const *side_matrices, guint row)
{
  double length = 0;

  for (guint s = 0; s < model->scaled_problem->n_side_sources; s++)
    if (tf_sparse_count_in_row(side_matrices[s], row) > 0)
      length = hypot(length, model->source_weights[s]);
  return length > 0 ? 1 / length : 0;
}

/* Returns a new matrix with the weighted side sources of `rows` side by side. All but `only` are
 * left empty, unless that is TF_NONE. */
static TfSparse *
gather_inputs(const TfLinearModel *model, TfSparse *const *side_matrices, const guint *rows,
              guint count, guint only)
{
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);

  for (guint s = 0; s < model->scaled_problem->n_side_sources; s++) {
    TfSparse *part = only == TF_NONE || only == s
                         ? tf_sparse_pick_rows(side_matrices[s], rows, count)
                         : tf_sparse_new(count, side_matrices[s]->columns, 0);

    for (guint i = 0; i < count; i++) {
      double scale = model->source_weights[s] * find_row_scale(model, side_matrices, rows[i]);

      for (gsize e = part->starts[i]; e < part->starts[i + 1]; e++)
        part->values[e] *= scale;
    }
    g_ptr_array_add(parts, part);
  }
  return tf_sparse_join((TfSparse *const *)parts->pdata, parts->len);
}

/* The leverages are the diagonal of the hat matrix, estimated by regressing random probes (Bekas,
 * Kokiopoulou and Saad, 2007). */
static gboolean
find_leverages(TfLinearModel *model, const GArray *rows, const TfSparse *inputs,
               const TfProgress *progress, GError **error)
{
  g_autoptr(TfDense) probes = draw_probes(rows->len, model->scaled_problem->plan->fit.seed);
  g_autoptr(TfDense) fitted = tf_dense_new(rows->len, PROBES, TF_SINGLE);
  g_autoptr(TfDense) weights =
      tf_conjugate_gradients_regress(inputs, probes, PENALTY, TOLERANCE, progress, error);

  if (!weights)
    return FALSE;
  tf_multiply_sparse(1, inputs, weights, 0, fitted);
  model->leverages = g_new0(float, model->known->rows);
  for (guint i = 0; i < rows->len; i++) {
    TfDense probe = tf_dense_view_rows(probes, i, 1);
    TfDense fit = tf_dense_view_rows(fitted, i, 1);

    model->leverages[g_array_index(rows, guint, i)] =
        (float)fmax(tf_inner_product(&probe, &fit) / PROBES, 0);
  }
  return TRUE;
}

/* A penalty large enough to rank discoveries well leaves the estimates too close to the terms'
 * means. This returns by how much to stretch them: the slope of the outputs on their leave-one-out
 * estimates, (fitted − leverage · output) / (1 − leverage). */
static double
find_gain(const TfLinearModel *model, const GArray *rows, const TfSparse *inputs,
          const TfDense *outputs)
{
  g_autoptr(TfDense) fitted = tf_dense_new(outputs->rows, outputs->columns, TF_SINGLE);
  double products = 0, squares = 0;

  tf_multiply_sparse(1, inputs, model->weights, 0, fitted);
  for (guint i = 0; i < rows->len; i++) {
    double leverage = fmin(model->leverages[g_array_index(rows, guint, i)], LARGEST_LEVERAGE);
    TfDense output = tf_dense_view_rows(outputs, i, 1);
    TfDense estimate = tf_dense_view_rows(fitted, i, 1);

    tf_add(-leverage, &output, &estimate);
    products += tf_inner_product(&estimate, &output) / (1 - leverage);
    squares += tf_inner_product(&estimate, &estimate) / (1 - leverage) / (1 - leverage);
  }

  double slope = squares > 0 ? CLAMP(products / squares, LEAST_GAIN, LARGEST_GAIN) : 1;
  return (rows->len * slope + USUAL_GAIN_OBJECTS) / (rows->len + USUAL_GAIN_OBJECTS);
}

typedef struct {
  TfLinearModel *model;
  const GArray *rows;
  const TfSparse *inputs;
  TfDense *outputs;
  const TfProgress *progress;
} Preparation;

/* Much of either step takes one thread, so they run side by side. */
static gboolean
prepare(gsize step, gpointer data, GError **error)
{
  Preparation *job = data;

  if (step == 1)
    return find_leverages(job->model, job->rows, job->inputs, job->progress, error);
  job->outputs = project_terms(job->model, job->model->known, job->rows, job->progress, error);
  return job->outputs != NULL;
}

TfLinearModel *
tf_linear_model_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                    const TfProgress *progress, GError **error)
{
  g_autoptr(TfLinearModel) model = g_new0(TfLinearModel, 1);
  g_autoptr(GArray) rows = tf_scaled_problem_has_background(scaled_problem)
                               ? tf_list_range(known->rows)
                               : tf_sparse_list_rows(known, TRUE);

  model->scaled_problem = scaled_problem;
  model->known = tf_sparse_ref(known);
  model->means = g_new0(double, known->columns);
  for (gsize e = 0; e < tf_sparse_count(known); e++)
    model->means[known->indices[e]] += known->values[e] / rows->len;
  if (scaled_problem->n_side_sources == 0 || rows->len == 0)
    return g_steal_pointer(&model);
  model->source_weights = weigh_sources(scaled_problem);

  g_autoptr(TfSparse) inputs = gather_inputs(model, scaled_problem->side_matrices,
                                             (const guint *)rows->data, rows->len, TF_NONE);
  Preparation preparation = {model, rows, inputs, NULL, progress};
  gboolean is_prepared = tf_parallel_try(2, prepare, &preparation, error);
  g_autoptr(TfDense) outputs = preparation.outputs;
  if (!is_prepared)
    return NULL;
  model->weights =
      tf_conjugate_gradients_regress(inputs, outputs, PENALTY, TOLERANCE, progress, error);
  if (!model->weights)
    return NULL;
  model->gain = find_gain(model, rows, inputs, outputs);
  return g_steal_pointer(&model);
}

void
tf_linear_model_free(TfLinearModel *model)
{
  g_clear_pointer(&model->weights, tf_dense_unref);
  g_clear_pointer(&model->directions, tf_dense_unref);
  g_clear_pointer(&model->by_direction, tf_dense_unref);
  tf_sparse_unref(model->known);
  g_free(model->means);
  g_free(model->source_weights);
  g_free(model->term_scales);
  g_free(model->leverages);
  g_free(model);
}

/* Subtracts from an object's `profile` a `share` of what its own pairs have added to it. */
static void
remove_own_pairs(const TfLinearModel *model, const TfSparse *known, guint row, double share,
                 float *profile)
{
  guint rank = model->directions->columns;

  for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++) {
    guint term = known->indices[e];
    const float *direction = model->directions->singles + (gsize)term * rank;
    float own = (float)(share * model->leverages[row] * known->values[e] *
                        model->term_scales[term] * model->term_scales[term]);

    for (guint k = 0; k < rank; k++)
      profile[k] -= own * direction[k];
  }
}

TfDense *
tf_linear_model_predict(const TfLinearModel *model, TfObjects objects, const guint *rows,
                        guint count)
{
  guint n_terms = model->known->columns;
  TfDense *estimates = tf_dense_new(count, n_terms, TF_SINGLE);

  for (gsize i = 0; i < count; i++)
    for (guint term = 0; term < n_terms; term++)
      estimates->singles[i * n_terms + term] = (float)model->means[term];
  if (!model->weights)
    return estimates;

  g_autoptr(TfDense) profiles = tf_dense_new(count, model->weights->columns, TF_SINGLE);
  g_autoptr(TfSparse) inputs = gather_inputs(model, objects.side_matrices, rows, count, TF_NONE);
  tf_multiply_sparse(1, inputs, model->weights, 0, profiles);
  for (gsize i = 0; i < count; i++)
    remove_own_pairs(model, objects.known, rows[i], 1, profiles->singles + i * profiles->columns);
  tf_multiply(model->gain, profiles, TF_PLAIN, model->by_direction, TF_PLAIN, 1, estimates);
  return estimates;
}

/* The object's own pairs are taken to have come in through each source by its squared weight. */
TfDense *
tf_linear_model_split_row(const TfLinearModel *model, guint row)
{
  const TfScaledProblem *scaled_problem = model->scaled_problem;
  TfSparse *const *side_matrices = scaled_problem->side_matrices;
  TfDense *parts =
      tf_dense_new(scaled_problem->problem->n_sources, model->known->columns, TF_SINGLE);

  for (guint s = 0; model->weights && s < scaled_problem->n_side_sources; s++) {
    if (tf_sparse_count_in_row(side_matrices[s], row) == 0)
      continue;

    double weight = model->source_weights[s] * find_row_scale(model, side_matrices, row);
    g_autoptr(TfSparse) inputs = gather_inputs(model, side_matrices, &row, 1, s);
    g_autoptr(TfDense) profile = tf_dense_new(1, model->weights->columns, TF_SINGLE);
    TfDense part =
        tf_dense_view_rows(parts, tf_scaled_problem_get_side_source(scaled_problem, s)->source, 1);

    tf_multiply_sparse(1, inputs, model->weights, 0, profile);
    remove_own_pairs(model, model->known, row, weight * weight, profile->singles);
    tf_multiply(model->gain, profile, TF_PLAIN, model->directions, TF_TRANSPOSED, 0, &part);
  }
  return parts;
}
