#include "config.h"

#include "fit/solver/factorize.h"

#include "base/error.h"
#include "base/parallel.h"
#include "fit/solver/init-private.h"
#include "fit/solver/solver-state-private.h"

#include <glib/gi18n.h>

#define STOP_TEST_PERIOD 5

/* An error this small a share of ‖R‖² is rounding, and its changes mean nothing. */
#define EXACT_FIT 1e-12

/* A penalty has diverged once it falls below −RUNAWAY times the sum of all ‖R‖² and of the
 * penalties' magnitudes at the start. */
#define RUNAWAY 1e6

typedef struct {
  TfSolverState *state;
  TfStepFunc on_step;
  gpointer data;
  gint64 began;
  gsize *nonzeros;      /* per type */
  double penalty_floor; /* a penalty below this has diverged */
  guint suspect;        /* the constraint to blame if the fit diverges, or TF_NONE */
} Fit;

static double
seconds_since(gint64 began)
{
  return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

static gboolean
start_type(gsize index, gpointer data, GError **error)
{
  Fit *fit = data;
  TfSolverState *state = fit->state;
  TfTypeState *type = &state->types[index];

  type->factor = tf_init_factor(state->input, (guint)index, state->options, &fit->nonzeros[index],
                                state->progress, error);
  if (!type->factor)
    return FALSE;
  tf_type_state_refresh(type);
  return tf_progress_check(state->progress, error);
}

static double
sum(const double *values, guint count)
{
  double total = 0;

  for (guint i = 0; i < count; i++)
    total += values[i];
  return total;
}

static double
find_squared_norm(const TfSolverInput *input)
{
  double squared_norm = 0;

  for (guint r = 0; r < input->n_relations; r++)
    squared_norm += tf_operand_get_squared_norm(input->relations[r].values);
  return squared_norm;
}

static double
find_penalty_floor(const TfSolverState *state)
{
  double scale = find_squared_norm(state->input);

  for (guint c = 0; c < state->input->n_constraints; c++)
    scale += fabs(state->penalty_values[c]);
  return -RUNAWAY * scale;
}

/* Returns the raw penalty of lowest value, or TF_NONE. An overflow spreads to every constraint on
 * its type, so a suspect that has overflowed stays the suspect. */
static guint
find_suspect(const Fit *fit)
{
  const TfSolverInput *input = fit->state->input;
  const double *values = fit->state->penalty_values;
  guint suspect = fit->suspect;

  if (suspect != TF_NONE && !isfinite(values[suspect]))
    return suspect;
  for (guint c = 0; c < input->n_constraints; c++)
    if (input->constraints[c].meaning == TF_MEANING_PENALTY &&
        (suspect == TF_NONE || !isfinite(values[c]) || values[c] < values[suspect]))
      suspect = c;
  return suspect;
}

/* Negative entries of a raw Θ make the objective unbounded: G can grow while S shrinks. */
static gboolean
check_divergence(Fit *fit, GError **error)
{
  const TfSolverState *state = fit->state;
  const TfSolverInput *input = state->input;

  fit->suspect = isfinite(find_squared_norm(input)) ? find_suspect(fit) : TF_NONE;
  if (fit->suspect != TF_NONE && (!isfinite(state->penalty_values[fit->suspect]) ||
                                  state->penalty_values[fit->suspect] < fit->penalty_floor))
    return tf_fail(error, TF_ERROR_DIVERGED,
                   _("The constraint “%s” made the fit grow without bound. Lower its weight, or "
                     "change its meaning to similarity or dissimilarity, which are safe at any "
                     "scale."),
                   input->constraints[fit->suspect].name);

  double objective =
      sum(state->errors, input->n_relations) + sum(state->penalty_values, input->n_constraints);
  return isfinite(objective) ||
         tf_fail(error, TF_ERROR_LIMIT,
                 _("Some values are too large to compute with. Lower the largest weight, or take "
                   "the logarithm of the source with the largest numbers."));
}

TfStep
tf_step_keep(TfStep step)
{
  gsize size = step.n_errors * sizeof(double);
  double *values = g_malloc(2 * size + 1);

  step.errors = memcpy(values, step.errors, size);
  if (step.norms)
    step.norms = memcpy(values + step.n_errors, step.norms, size);
  return step;
}

static void
report_step(const Fit *fit, guint iteration)
{
  const TfSolverState *state = fit->state;
  double error = sum(state->errors, state->input->n_relations);
  g_autofree double *norms = g_new(double, state->input->n_relations);
  TfStep step = {
      .iteration = iteration,
      .seconds = seconds_since(fit->began),
      .objective = error + sum(state->penalty_values, state->input->n_constraints),
      .error = error,
      .n_errors = state->input->n_relations,
      .errors = state->errors,
      .norms = norms,
  };

  for (guint r = 0; r < step.n_errors; r++)
    norms[r] = tf_operand_get_squared_norm(state->input->relations[r].values);
  if (state->options->measure) {
    const TfRelationState *target = &state->relations[state->input->target];
    const TfRelationSide *side = &target->sides[TF_PLAIN];

    state->options->measure((TfTargetFactors){side->own->factor, target->core, side->other->factor},
                            &step, fit->data);
  }
  if (fit->on_step)
    fit->on_step(&step, fit->data);
  tf_progress_report(state->progress, NULL, (double)iteration / state->options->iterations);
}

/* Returns whether the target's error has changed by at most the relative tolerance since it was
 * `before`. This replaces Eq. 8, whose absolute bound on the error real data never reaches. */
static gboolean
has_converged(const TfSolverState *state, double before)
{
  guint target = state->input->target;
  double rounding = EXACT_FIT * tf_operand_get_squared_norm(state->input->relations[target].values);

  return state->options->tolerance > 0 &&
         fabs(before - state->errors[target]) <= state->options->tolerance * before + rounding;
}

static gboolean
iterate(Fit *fit, gboolean *converged, GError **error)
{
  TfSolverState *state = fit->state;

  if (!tf_solver_fit_cores(state, error))
    return FALSE;
  fit->penalty_floor = find_penalty_floor(state);
  if (!check_divergence(fit, error))
    return FALSE;
  if (state->options->reports_start)
    report_step(fit, 0);

  double before = state->errors[state->input->target];
  for (guint done = 0; done < state->options->iterations && !*converged;) {
    if (!tf_solver_update_factors(state, error) || !tf_solver_fit_cores(state, error) ||
        !check_divergence(fit, error))
      return FALSE;
    report_step(fit, ++done);
    if (done % STOP_TEST_PERIOD == 0) {
      *converged = has_converged(state, before);
      before = state->errors[state->input->target];
    }
  }
  return TRUE;
}

static void
collect(const Fit *fit, TfFactors *result)
{
  const TfSolverState *state = fit->state;

  result->n_types = state->input->n_types;
  result->factors = g_new(TfDense *, result->n_types);
  for (guint t = 0; t < result->n_types; t++) {
    result->factors[t] = tf_dense_ref(state->types[t].factor);
    result->init_nonzeros += fit->nonzeros[t];
  }
  result->n_relations = state->input->n_relations;
  result->cores = g_new(TfDense *, result->n_relations);
  for (guint r = 0; r < result->n_relations; r++)
    result->cores[r] = tf_dense_ref(state->relations[r].core);
}

TfFactors *
tf_factorize(const TfSolverInput *input, const TfSolverOptions *options, TfStepFunc on_step,
             gpointer data, const TfProgress *progress, GError **error)
{
  g_return_val_if_fail(input->target < input->n_relations, NULL);
  g_return_val_if_fail(options->solver != TF_SOLVER_AUTOMATIC, NULL);

  gint64 began = g_get_monotonic_time();
  g_autoptr(TfSolverState) state = tf_solver_state_new(input, options, progress);
  g_autoptr(TfFactors) result = g_new0(TfFactors, 1);
  g_autofree gsize *nonzeros = g_new0(gsize, input->n_types);
  Fit fit = {state, on_step, data, began, nonzeros, 0, TF_NONE};
  gint64 allocated = g_get_monotonic_time();

  if (!tf_parallel_try(input->n_types, start_type, &fit, error))
    return NULL;
  result->init_seconds = seconds_since(allocated);
  if (!iterate(&fit, &result->converged, error))
    return NULL;
  collect(&fit, result);
  return g_steal_pointer(&result);
}

void
tf_factors_free(TfFactors *factors)
{
  for (guint t = 0; t < factors->n_types; t++)
    g_clear_pointer(&factors->factors[t], tf_dense_unref);
  for (guint r = 0; r < factors->n_relations; r++)
    g_clear_pointer(&factors->cores[r], tf_dense_unref);
  g_free(factors->factors);
  g_free(factors->cores);
  g_free(factors);
}
