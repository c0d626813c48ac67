#include "fit/measurements/imputation.h"

#include "fit/measurements/cell-split.h"
#include "fit/measurements/conditional.h"
#include "fit/measurements/kriging.h"
#include "fit/measurements/profiles.h"
#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/solve.h"

#include <math.h>

/* A tenth of the cells is held out at a time, until so many have been. */
#define INNER_FOLDS 10
#define MOST_INNER_FOLDS 5
#define ENOUGH_HELD_OUT 1000
#define LEAST_HELD_OUT 30 /* with fewer, the ridge is fixed */
#define INNER_STREAM 0x1aae5

/* Each ridge is √2 times lower than the last, and starts from its estimates. */
#define FIRST_RIDGE 2.0
#define FIXED_RIDGES 8
#define MOST_RIDGES 26
#define PATIENCE 3 /* ridges without a gain */
#define LEAST_GAIN 0.001
#define STEPS_PER_RIDGE 2

/* A larger table takes one step at every other ridge, and only the models that bring in a source or
 * the longer side. */
#define LARGE_CELLS 3e6

/* The blend is drawn towards equal shares as if by so many more cells. */
#define UNSEEN_CELLS 10
#define BLEND_TOLERANCE 1e-6

#define MOST_MODELS 3

/* One conditional model. It takes the objects of `side` for its rows. */
typedef struct {
  guint side;
  gboolean compares_profiles; /* its neighbours are those with similar estimates */
  double ridge;
  TfDense *estimates[MOST_INNER_FOLDS]; /* per inner fold, at that ridge, with `side` as rows */
} Model;

typedef struct {
  const TfImputationInput *input;
  gboolean is_large;
  guint n_folds;
  TfCellSplit *splits[MOST_INNER_FOLDS];
  TfMeanModel *means[MOST_INNER_FOLDS];
  gsize held_out;
  guint n_models;
  Model models[MOST_MODELS];
} Imputation;

static void
imputation_clear(Imputation *imputation)
{
  for (guint f = 0; f < imputation->n_folds; f++) {
    tf_cell_split_free(imputation->splits[f]);
    tf_mean_model_free(imputation->means[f]);
    for (guint m = 0; m < imputation->n_models; m++)
      g_clear_pointer(&imputation->models[m].estimates[f], tf_dense_unref);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Imputation, imputation_clear)

static void
hold_out(Imputation *imputation)
{
  const TfImputationInput *input = imputation->input;

  while (imputation->n_folds < MOST_INNER_FOLDS && imputation->held_out < ENOUGH_HELD_OUT) {
    guint f = imputation->n_folds++;
    TfFold folds[TF_N_HIDINGS] = {[TF_HIDE_CELLS] = {f, INNER_FOLDS}};
    TfCellSplit *split = imputation->splits[f] =
        tf_cell_split_new(input->measured, input->is_symmetric, folds, input->seed ^ INNER_STREAM);

    imputation->means[f] = tf_mean_model_new(split->kept, input->is_symmetric);
    imputation->held_out += tf_sparse_count(split->hidden[TF_HIDE_CELLS]);
  }
}

/* The longer side comes first, since its objects are more draws of fewer variables. */
static void
list_models(Imputation *imputation)
{
  const TfImputationInput *input = imputation->input;
  const TfSparse *measured = input->measured;
  guint longer = measured->columns > measured->rows ? TF_COLUMNS : TF_ROWS;

  imputation->models[imputation->n_models++].side = longer;
  if (!input->is_symmetric && (!imputation->is_large || input->neighbours[!longer]))
    imputation->models[imputation->n_models++].side = !longer;
  if (!imputation->is_large && MAX(measured->rows, measured->columns) <= TF_MOST_EXACT_REFERENCES)
    imputation->models[imputation->n_models++] = (Model){.side = longer, .compares_profiles = TRUE};
}

static double
get_estimate(const TfDense *estimates, guint side, guint row, guint column)
{
  return side == TF_ROWS ? tf_dense_get(estimates, row, column)
                         : tf_dense_get(estimates, column, row);
}

/* A conditional fit, with what it borrows. */
typedef struct {
  TfSparse *measured;
  TfOperand *neighbours;
  TfConditional *conditional;
} Fit;

static void
fit_clear(gpointer data)
{
  Fit *fit = data;

  tf_conditional_free(fit->conditional);
  g_clear_pointer(&fit->neighbours, tf_operand_unref);
  tf_sparse_unref(fit->measured);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fit, fit_clear)

static TfOperand *
find_similar_profiles(const TfDense *estimates, const TfSparse *measured)
{
  g_autoptr(TfDense) profiles = tf_profiles_overlay(estimates, measured);

  g_free(tf_dense_centre_columns(profiles));

  g_autoptr(TfKriging) kriging = tf_kriging_new_from_profiles(profiles);
  g_autoptr(TfSparse) weights = tf_kriging_weigh(kriging, NULL, NULL, NULL, NULL);
  return tf_operand_new(weights, TF_PLAIN, 1, TF_SINGLE);
}

/* `first` holds the first model's estimates of the same cells, unless `model` is the first. */
static Fit
fit_make(const TfImputationInput *input, const Model *model, TfSparse *measured, TfDense *start,
         const TfDense *first)
{
  Fit fit = {.measured = tf_sparse_transpose_if(model->side == TF_COLUMNS, measured)};

  if (model->compares_profiles)
    fit.neighbours = find_similar_profiles(first, fit.measured);
  fit.conditional = tf_conditional_new(
      &(TfConditionalModel){fit.measured, input->is_symmetric,
                            fit.neighbours ? fit.neighbours : input->neighbours[model->side],
                            input->rank, input->seed},
      start);
  return fit;
}

static double
sum_squared_errors(const TfSparse *hidden, const TfDense *estimates, guint side)
{
  double sum = 0;

  for (guint row = 0; row < hidden->rows; row++)
    for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++)
      sum += pow(hidden->values[e] - get_estimate(estimates, side, row, hidden->indices[e]), 2);
  return sum;
}

static GArray *
start_inner_fits(const Imputation *imputation, const Model *model)
{
  GArray *fits = g_array_new(FALSE, FALSE, sizeof(Fit));

  g_array_set_clear_func(fits, fit_clear);
  for (guint f = 0; f < imputation->n_folds; f++) {
    TfSparse *kept = imputation->splits[f]->kept;
    g_autoptr(TfDense) means =
        tf_profiles_from_means(imputation->means[f], kept->rows, kept->columns);
    g_autoptr(TfDense) start = tf_profiles_orient(means, model->side);
    Fit fit = fit_make(imputation->input, model, kept, start, imputation->models[0].estimates[f]);

    g_array_append_val(fits, fit);
  }
  return fits;
}

/* Lowers the ridge until the held-out cells stop gaining, and keeps the best estimates. */
static gboolean
choose_ridge(const Imputation *imputation, Model *model, const TfProgress *progress, GError **error)
{
  g_autoptr(GArray) fits = start_inner_fits(imputation, model);
  gboolean is_fixed = imputation->held_out < LEAST_HELD_OUT;
  guint stride = imputation->is_large ? 2 : 1;
  double least = INFINITY;

  for (guint step = 0, waited = 0;
       step < (is_fixed ? FIXED_RIDGES : MOST_RIDGES) && waited < PATIENCE; step += stride) {
    double ridge = FIRST_RIDGE * exp2(-0.5 * step), sum = 0;

    tf_progress_report(progress, NULL, (double)step / MOST_RIDGES);
    for (guint f = 0; f < fits->len; f++) {
      TfConditional *conditional = g_array_index(fits, Fit, f).conditional;

      for (guint k = 0; k < (imputation->is_large ? 1 : STEPS_PER_RIDGE); k++)
        if (!tf_conditional_step(conditional, ridge, progress, error))
          return FALSE;
      sum += sum_squared_errors(imputation->splits[f]->hidden[TF_HIDE_CELLS],
                                tf_conditional_get_estimates(conditional), model->side);
    }
    waited = is_fixed || sum < (1 - LEAST_GAIN) * least ? 0 : waited + stride;
    if (step > 0 && !is_fixed && sum >= least)
      continue;
    least = sum;
    model->ridge = ridge;
    for (guint f = 0; f < fits->len; f++) {
      g_clear_pointer(&model->estimates[f], tf_dense_unref);
      model->estimates[f] =
          tf_dense_ref(tf_conditional_get_estimates(g_array_index(fits, Fit, f).conditional));
    }
  }
  return TRUE;
}

/* Returns a new row with each model's share. They are the non-negative least squares fit of what
 * the means leave of the held-out cells, so models that only add noise give way to the means. */
static TfDense *
choose_shares(const Imputation *imputation)
{
  guint count = imputation->n_models;
  g_autoptr(TfDense) gram = tf_dense_new(count, count, TF_DOUBLE);
  g_autoptr(TfDense) right = tf_dense_new(1, count, TF_DOUBLE);
  TfDense *shares = tf_dense_new(1, count, TF_DOUBLE);

  for (guint f = 0; f < imputation->n_folds; f++) {
    const TfSparse *hidden = imputation->splits[f]->hidden[TF_HIDE_CELLS];

    for (guint row = 0; row < hidden->rows; row++)
      for (gsize e = hidden->starts[row]; e < hidden->starts[row + 1]; e++) {
        double mean = tf_mean_model_predict(imputation->means[f], row, hidden->indices[e]);
        double inputs[MOST_MODELS];

        for (guint m = 0; m < count; m++) {
          const Model *model = &imputation->models[m];

          inputs[m] =
              get_estimate(model->estimates[f], model->side, row, hidden->indices[e]) - mean;
          right->doubles[m] += inputs[m] * (hidden->values[e] - mean);
        }
        for (guint pair = 0; pair < count * count; pair++)
          gram->doubles[pair] += inputs[pair / count] * inputs[pair % count];
      }
  }
  for (guint m = 0; m < count; m++) {
    double *diagonal = &gram->doubles[(gsize)m * count + m];
    double pull = *diagonal * UNSEEN_CELLS / (double)MAX(imputation->held_out, 1);

    *diagonal += pull;
    right->doubles[m] += pull / count;
    shares->doubles[m] = 1.0 / count;
  }
  tf_solve_nonnegative(shares, right, gram, BLEND_TOLERANCE, NULL, NULL);
  return shares;
}

/* Each model goes on from an inner fit, now with all cells. */
static TfDense *
blend_final_fits(const Imputation *imputation, const double *shares, const TfProgress *progress,
                 GError **error)
{
  const TfImputationInput *input = imputation->input;
  g_autoptr(TfMeanModel) means = tf_mean_model_new(input->measured, input->is_symmetric);
  g_autoptr(TfDense) base =
      tf_profiles_from_means(means, input->measured->rows, input->measured->columns);
  g_autoptr(TfDense) blend = tf_dense_convert(base, TF_SINGLE);
  g_autoptr(TfDense) first = NULL;

  for (guint m = 0; m < imputation->n_models; m++) {
    const Model *model = &imputation->models[m];
    g_auto(Fit) fit = fit_make(input, model, input->measured, model->estimates[0], first);

    tf_progress_report(progress, NULL, (double)m / imputation->n_models);
    for (guint step = 0; step < STEPS_PER_RIDGE; step++)
      if (!tf_conditional_step(fit.conditional, model->ridge, progress, error))
        return NULL;

    TfDense *estimates = tf_conditional_get_estimates(fit.conditional);
    g_autoptr(TfDense) upright = tf_profiles_orient(estimates, model->side);
    tf_add(shares[m], upright, blend);
    tf_add(-shares[m], base, blend);
    if (m == 0)
      first = tf_dense_ref(estimates);
  }
  return g_steal_pointer(&blend);
}

TfDense *
tf_imputation_estimate(const TfImputationInput *input, const TfProgress *progress, GError **error)
{
  g_auto(Imputation) imputation = {
      .input = input,
      .is_large = (double)input->measured->rows * input->measured->columns > LARGE_CELLS,
  };

  hold_out(&imputation);
  list_models(&imputation);

  double stages = imputation.n_models + 1;
  for (guint m = 0; m < imputation.n_models; m++) {
    TfProgress part = tf_progress_slice(progress, m / stages, (m + 1) / stages);

    if (!choose_ridge(&imputation, &imputation.models[m], &part, error))
      return NULL;
  }

  TfProgress rest = tf_progress_slice(progress, 1 - 1 / stages, 1);
  g_autoptr(TfDense) shares = choose_shares(&imputation);
  return blend_final_fits(&imputation, shares->doubles, &rest, error);
}
