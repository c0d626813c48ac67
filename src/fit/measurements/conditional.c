#include "fit/measurements/conditional.h"

#include "base/parallel.h"
#include "fit/measurements/profiles.h"
#include "matrix/elementwise.h"
#include "matrix/svd.h"

#include <math.h>

#define SVD_TOLERANCE 0.05
#define GRADIENT_STEPS 4

/* Rows that predict each other would overshoot if each step replaced their means outright. */
#define MEAN_STEP 0.7F

/* A column's spread is drawn towards the typical one as if by so many more cells. */
#define UNSEEN_CELLS 10
#define LEAST_VARIANCE 1e-10

struct TfConditional {
  TfConditionalModel model;
  float *spreads; /* per column */
  TfDense *estimates;
  TfDense *expected; /* what the neighbours predict, or NULL */
};

/* The logarithms are averaged, so that columns in different units do not swamp each other. */
static float *
find_spreads(const TfSparse *measured)
{
  guint width = measured->columns;
  g_autofree guint *counts = tf_sparse_count_in_columns(measured);
  g_autofree double *means = g_new0(double, width);
  g_autofree double *logs = g_new0(double, width);
  float *spreads = g_new(float, width);
  double typical = 0, varying = 0;

  for (gsize e = 0; e < tf_sparse_count(measured); e++)
    means[measured->indices[e]] += measured->values[e] / counts[measured->indices[e]];
  for (gsize e = 0; e < tf_sparse_count(measured); e++)
    logs[measured->indices[e]] += pow(measured->values[e] - means[measured->indices[e]], 2);
  for (guint c = 0; c < width; c++) {
    counts[c] = counts[c] > 1 && logs[c] > LEAST_VARIANCE * counts[c] ? counts[c] - 1 : 0;
    logs[c] = counts[c] ? log(logs[c] / counts[c]) / 2 : 0;
    typical += counts[c] * logs[c];
    varying += counts[c];
  }
  typical /= fmax(varying, 1);
  for (guint c = 0; c < width; c++)
    spreads[c] = (float)exp(typical + (logs[c] - typical) * counts[c] / (counts[c] + UNSEEN_CELLS));
  return spreads;
}

TfConditional *
tf_conditional_new(const TfConditionalModel *model, TfDense *start)
{
  TfConditional *fit = g_new(TfConditional, 1);

  *fit = (TfConditional){*model, find_spreads(model->measured), tf_dense_ref(start), NULL};
  return fit;
}

void
tf_conditional_free(TfConditional *fit)
{
  g_free(fit->spreads);
  tf_dense_unref(fit->estimates);
  g_clear_pointer(&fit->expected, tf_dense_unref);
  g_free(fit);
}

TfDense *
tf_conditional_get_estimates(const TfConditional *fit)
{
  return fit->estimates;
}

static void
update_expected(TfConditional *fit, const TfDense *centred)
{
  TfDense *fresh = tf_dense_new(centred->rows, centred->columns, TF_SINGLE);

  tf_operand_view_multiply((TfOperandView){fit->model.neighbours, TF_PLAIN}, 0, centred, 0, fresh);
  for (gsize e = 0; fit->expected && e < tf_dense_count(fresh); e++)
    fresh->singles[e] = MEAN_STEP * fresh->singles[e] + (1 - MEAN_STEP) * fit->expected->singles[e];
  g_clear_pointer(&fit->expected, tf_dense_unref);
  fit->expected = fresh;
}

/* Returns the new matrix B for which Σ⁻¹ is a multiple of I − B Bᵀ, or NULL if `progress` is
 * cancelled. */
static TfDense *
learn_loadings(const TfConditional *fit, const TfDense *residuals, double ridge,
               const TfProgress *progress, GError **error)
{
  TfSparse *sparse = tf_dense_to_sparse(residuals, 1 / sqrt(residuals->rows));
  g_autoptr(TfOperand) operand = tf_operand_new(sparse, TF_PLAIN, 1, TF_SINGLE);
  guint rank = MIN(fit->model.rank, MIN(residuals->rows, residuals->columns));

  tf_sparse_unref(sparse);

  g_autoptr(TfSvd) svd = tf_svd_new(&(TfOperandView){operand, TF_TRANSPOSED}, 1, rank,
                                    SVD_TOLERANCE, fit->model.seed, progress, error);
  if (!svd)
    return NULL;

  double left = tf_operand_get_squared_norm(operand);
  for (guint k = 0; k < rank; k++)
    left -= svd->values[k] * svd->values[k];

  double noise = ridge + fmax(left, 0) / residuals->columns;
  for (guint k = 0; k < rank; k++)
    svd->values[k] /= sqrt(svd->values[k] * svd->values[k] + noise);
  tf_scale_columns(svd->left, svd->values, svd->left);
  return tf_dense_ref(svd->left);
}

typedef struct {
  const TfSparse *measured;
  const TfDense *loadings;
  TfDense *residuals;
  const TfProgress *progress;
} Conditioning;

/* Computes out = in · B Bᵀ, where `out` may be `in`. */
static void
project(const TfDense *loadings, const TfDense *in, TfDense *out)
{
  g_autoptr(TfDense) scores = tf_product_new(in, TF_PLAIN, loadings, TF_PLAIN);

  tf_multiply(1, scores, TF_PLAIN, loadings, TF_TRANSPOSED, 0, out);
}

/* Computes out = −in · (I − B Bᵀ) in the missing cells of the rows from `first` on, and 0 in the
 * others. */
static void
find_descent(const Conditioning *conditioning, guint first, const TfDense *in, TfDense *out)
{
  const TfSparse *measured = conditioning->measured;

  project(conditioning->loadings, in, out);
  tf_add(-1, in, out);
  for (guint i = 0; i < in->rows; i++)
    for (gsize e = measured->starts[first + i]; e < measured->starts[first + i + 1]; e++)
      tf_dense_set(out, i, measured->indices[e], 0);
}

/* The conditional mean of a row x minimizes x Σ⁻¹ xᵀ over its missing cells. A few conjugate
 * gradient steps come close, since they start from the last estimates. */
static gboolean
condition_block(gsize index, gpointer data, GError **error)
{
  const Conditioning *conditioning = data;
  guint first = (guint)index * TF_BLOCK_ROWS;
  TfDense block = tf_dense_view_block(conditioning->residuals, index);

  if (!tf_progress_check(conditioning->progress, error))
    return FALSE;

  g_autoptr(TfDense) descent = tf_dense_new(block.rows, block.columns, TF_SINGLE);
  g_autoptr(TfDense) change = tf_dense_new(block.rows, block.columns, TF_SINGLE);
  find_descent(conditioning, first, &block, descent);

  g_autoptr(TfDense) direction = tf_dense_convert(descent, TF_SINGLE);
  for (guint step = 0; step < GRADIENT_STEPS; step++) {
    find_descent(conditioning, first, direction, change);
    for (guint i = 0; i < block.rows; i++) {
      TfDense x = tf_dense_view_rows(&block, i, 1), r = tf_dense_view_rows(descent, i, 1);
      TfDense p = tf_dense_view_rows(direction, i, 1), q = tf_dense_view_rows(change, i, 1);
      double before = tf_inner_product(&r, &r), curvature = -tf_inner_product(&p, &q);

      if (before <= LEAST_VARIANCE || curvature <= 0)
        continue;
      tf_add(before / curvature, &p, &x);
      tf_add(before / curvature, &q, &r);

      float kept = (float)(tf_inner_product(&r, &r) / before);
      for (guint c = 0; c < block.columns; c++)
        p.singles[c] = r.singles[c] + kept * p.singles[c];
    }
  }
  project(conditioning->loadings, &block, &block);
  return TRUE;
}

gboolean
tf_conditional_step(TfConditional *fit, double ridge, const TfProgress *progress, GError **error)
{
  g_autoptr(TfDense) table = tf_profiles_overlay(fit->estimates, fit->model.measured);
  g_autofree float *centres = tf_dense_centre_columns(table);
  guint width = table->columns;

  if (fit->model.neighbours) {
    update_expected(fit, table);
    tf_add(-1, fit->expected, table);
  }
  for (gsize row = 0; row < table->rows; row++)
    for (guint c = 0; c < width; c++)
      table->singles[row * width + c] /= fit->spreads[c];

  g_autoptr(TfDense) loadings = learn_loadings(fit, table, ridge, progress, error);
  if (!loadings ||
      !tf_parallel_try(tf_dense_count_blocks(table), condition_block,
                       &(Conditioning){fit->model.measured, loadings, table, progress}, error))
    return FALSE;

  for (gsize row = 0; row < table->rows; row++)
    for (guint c = 0; c < width; c++)
      table->singles[row * width + c] =
          centres[c] + fit->spreads[c] * table->singles[row * width + c];
  if (fit->expected)
    tf_add(1, fit->expected, table);
  if (fit->model.is_symmetric)
    tf_profiles_symmetrize(table);
  tf_dense_unref(fit->estimates);
  fit->estimates = g_steal_pointer(&table);
  return TRUE;
}
