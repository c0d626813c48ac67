#include "config.h"

#include "fit/solver/factorize.h"

#include "base/error.h"
#include "base/parallel.h"
#include "fit/solver/init.h"
#include "fit/solver/solver-state.h"

#include <glib/gi18n.h>

#define STOP_TEST_PERIOD 5

/* An error this small a share of ‖R‖² is rounding, and its changes mean nothing. */
#define EXACT_FIT 1e-12

/* A penalty has diverged once its reward is this many times the data and its own first value. */
#define RUNAWAY 1e6

typedef struct {
  TfState *state;
  TfStepFunc on_step;
  gpointer data;
  gint64 began;
  gsize *nonzeros;     /* per type */
  double reward_limit; /* what no penalty may fall below */
  guint suspect;       /* the constraint to blame if the fit diverges, or TF_NONE */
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
  TfState *state = fit->state;
  TfTypeState *type = &state->types[index];

  type->factor = tf_init_factor(state->system, (guint)index, state->options, &fit->nonzeros[index],
                                state->work, error);
  if (!type->factor)
    return FALSE;
  tf_type_settle(type);
  return tf_work_check(state->work, error);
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
find_energy(const TfSystem *system)
{
  double energy = 0;

  for (guint r = 0; r < system->n_relations; r++)
    energy += tf_operand_get_squared_norm(system->relations[r].values);
  return energy;
}

static double
find_reward_limit(const TfState *state)
{
  double scale = find_energy(state->system);

  for (guint c = 0; c < state->system->n_constraints; c++)
    scale += fabs(state->penalty_values[c]);
  return -RUNAWAY * scale;
}

/* The raw penalty of lowest value, or TF_NONE. An overflow spreads to every constraint on its type,
 * so the one suspected an iteration earlier stays the suspect then. */
static guint
find_suspect(const Fit *fit)
{
  const TfSystem *system = fit->state->system;
  const double *values = fit->state->penalty_values;
  guint suspect = fit->suspect;

  if (suspect != TF_NONE && !isfinite(values[suspect]))
    return suspect;
  for (guint c = 0; c < system->n_constraints; c++)
    if (system->constraints[c].meaning == TF_MEANING_PENALTY &&
        (suspect == TF_NONE || !isfinite(values[c]) || values[c] < values[suspect]))
      suspect = c;
  return suspect;
}

/* Negative entries of a raw Θ make the objective unbounded: G can grow while S shrinks. */
static gboolean
check_health(Fit *fit, GError **error)
{
  const TfState *state = fit->state;
  const TfSystem *system = state->system;

  fit->suspect = isfinite(find_energy(system)) ? find_suspect(fit) : TF_NONE;
  if (fit->suspect != TF_NONE && (!isfinite(state->penalty_values[fit->suspect]) ||
                                  state->penalty_values[fit->suspect] < fit->reward_limit))
    return tf_fail(error, TF_ERROR_DIVERGED,
                   _("The constraint “%s” made the fit grow without bound. Lower its weight, or "
                     "change its meaning to similarity or dissimilarity, which are safe at any "
                     "scale."),
                   system->constraints[fit->suspect].name);

  double objective =
      sum(state->errors, system->n_relations) + sum(state->penalty_values, system->n_constraints);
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
  const TfState *state = fit->state;
  double error = sum(state->errors, state->system->n_relations);
  g_autofree double *norms = g_new(double, state->system->n_relations);
  TfStep step = {
      .iteration = iteration,
      .seconds = seconds_since(fit->began),
      .objective = error + sum(state->penalty_values, state->system->n_constraints),
      .error = error,
      .n_errors = state->system->n_relations,
      .errors = state->errors,
      .norms = norms,
  };

  for (guint r = 0; r < step.n_errors; r++)
    norms[r] = tf_operand_get_squared_norm(state->system->relations[r].values);
  if (fit->on_step)
    fit->on_step(&step, fit->data);
  tf_work_report(state->work, NULL, (double)iteration / state->options->iterations);
}

/* Whether the target's error has changed by less than the tolerance since it was `before`. */
static gboolean
has_settled(const TfState *state, double before)
{
  guint target = state->system->target;
  double rounding =
      EXACT_FIT * tf_operand_get_squared_norm(state->system->relations[target].values);

  return state->options->tolerance > 0 &&
         fabs(before - state->errors[target]) <= state->options->tolerance * before + rounding;
}

static gboolean
iterate(Fit *fit, gboolean *converged, GError **error)
{
  TfState *state = fit->state;

  if (!tf_state_fit_links(state, error))
    return FALSE;
  fit->reward_limit = find_reward_limit(state);
  if (!check_health(fit, error))
    return FALSE;

  double before = state->errors[state->system->target];
  for (guint done = 0; done < state->options->iterations && !*converged;) {
    if (!tf_state_update_factors(state, error) || !tf_state_fit_links(state, error) ||
        !check_health(fit, error))
      return FALSE;
    report_step(fit, ++done);
    if (done % STOP_TEST_PERIOD == 0) {
      *converged = has_settled(state, before);
      before = state->errors[state->system->target];
    }
  }
  return TRUE;
}

static void
collect(const Fit *fit, TfFactors *result)
{
  const TfState *state = fit->state;

  result->n_types = state->system->n_types;
  result->factors = g_new(TfDense *, result->n_types);
  for (guint t = 0; t < result->n_types; t++) {
    result->factors[t] = tf_dense_ref(state->types[t].factor);
    result->init_nonzeros += fit->nonzeros[t];
  }
  result->n_relations = state->system->n_relations;
  result->links = g_new(TfDense *, result->n_relations);
  for (guint r = 0; r < result->n_relations; r++)
    result->links[r] = tf_dense_ref(state->relations[r].link);
}

TfFactors *
tf_factorize(const TfSystem *system, const TfSolverOptions *options, TfStepFunc on_step,
             gpointer data, const TfWork *work, GError **error)
{
  g_return_val_if_fail(system->target < system->n_relations, NULL);
  g_return_val_if_fail(options->solver != TF_SOLVER_AUTOMATIC, NULL);

  gint64 began = g_get_monotonic_time();
  g_autoptr(TfState) state = tf_state_new(system, options, work);
  g_autoptr(TfFactors) result = g_new0(TfFactors, 1);
  g_autofree gsize *nonzeros = g_new0(gsize, system->n_types);
  Fit fit = {state, on_step, data, began, nonzeros, 0, TF_NONE};
  gint64 allocated = g_get_monotonic_time();

  if (!tf_parallel_try(system->n_types, start_type, &fit, error))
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
    g_clear_pointer(&factors->links[r], tf_dense_unref);
  g_free(factors->factors);
  g_free(factors->links);
  g_free(factors);
}
