#include "config.h"

#include "base/text.h"
#include "fit/measurements/completion.h"
#include "matrix/svd.h"
#include "tuning/conclusion-text-private.h"
#include "tuning/trial-runner.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

#define LATER_ITERATION 20

/* Below this share of the target's length, the SVD counts as exact and Eq. 11 has no value. */
#define EXACT_SHARE 1e-6

/* Returns a new reference to the matrix that the classic method factorizes. */
static TfSparse *
make_factorized(const TfTrialRunner *runner)
{
  const TfProblem *problem = runner->state->problem;

  if (problem->question != TF_QUESTION_MEASUREMENTS)
    return tf_sparse_ref(tf_problem_get_target(problem)->values);

  TfScaledProblem *scaled_problem = tf_scaled_problem_new(problem, runner->plan);
  TfSparse *filled = tf_completion_fill(NULL, scaled_problem);
  tf_scaled_problem_free(scaled_problem);
  return filled;
}

/* The paper takes k = max(k_i, k_j). Where that is the target's full size, the SVD is exact and
 * Eq. 11 would divide by zero, so the smaller rank serves: it is the rank of G S Gᵀ. */
static gboolean
measure_svd(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  const TfProblemSource *target = tf_problem_get_target(runner->state->problem);
  guint row_rank = runner->plan->ranks[target->rows];
  guint column_rank = runner->plan->ranks[target->columns];
  guint ranks[] = {MAX(row_rank, column_rank), MIN(row_rank, column_rank)};
  g_autoptr(TfSparse) factorized = make_factorized(runner);
  g_autoptr(TfOperand) operand = tf_operand_new(factorized, TF_PLAIN, 1, TF_DOUBLE);
  TfProgress quiet = tf_progress_quiet(progress);

  runner->svd_distance = NAN;
  for (guint i = 0; i < G_N_ELEMENTS(ranks) && isnan(runner->svd_distance); i++) {
    runner->state->svd_rank = ranks[i];
    if (ranks[i] >= MIN(target->values->rows, target->values->columns))
      continue;

    double residual = tf_svd_residual(operand, ranks[i], &quiet, error);
    if (residual < 0)
      return FALSE;
    if (sqrt(residual) > EXACT_SHARE * sqrt(tf_operand_get_squared_norm(operand)))
      runner->svd_distance = sqrt(residual);
  }
  return TRUE;
}

static gboolean
prepare(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  TfComparison *state = runner->state;

  for (TfInit init = TF_INIT_RANDOM; tf_init_choices[init].key; init++) {
    if (init == runner->plan->fit.init)
      state->present = state->trials->len;
    tf_comparison_add_trial(state, g_strdup(_(tf_init_choices[init].title)))->init = init;
  }
  return measure_svd(runner, progress, error);
}

static TfProblem *
configure(const TfTrialRunner *runner, const TfTrial *trial, const TfProblem *training,
          guint repeat)
{
  TfProblem *problem = tf_problem_copy(training);

  problem->fit.init = trial->init;
  return problem;
}

/* Eq. 11: (‖R − G S Gᵀ‖ − d) / d, where d = ‖R − [R]_k‖. The recommended method fits a part of the
 * target under a ridge, so its error cannot be compared with the SVD's. As in the paper, this is
 * the classic method on the whole target. If a penalty makes that diverge, the errors stay NaN. */
static gboolean
measure_excess(const TfTrialRunner *runner, const TfFitSettings *fit, TfTrialResult *result,
               const TfProgress *progress, GError **error)
{
  g_autoptr(TfProblem) problem = tf_problem_copy(runner->state->problem);

  if (isnan(runner->svd_distance))
    return TRUE;
  problem->fit = (TfFitSettings){
      .method = TF_METHOD_CLASSIC,
      .solver = fit->solver,
      .init = fit->init,
      .iterations = LATER_ITERATION,
      .members = 1,
      .seed = fit->seed,
  };
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = runner->plan->ranks[t];

  g_autoptr(TfModel) model = tf_model_fit(problem, NULL, NULL, progress, NULL);
  if (!model)
    return tf_progress_check(progress, error);

  const GArray *steps = model->members[0].steps;
  double least = runner->svd_distance * model->plan->weights[problem->target];
  result->metrics[TF_METRIC_FIRST_ERROR] =
      sqrt(g_array_index(steps, TfStep, 0).errors[problem->target]) / least - 1;
  result->metrics[TF_METRIC_LATER_ERROR] =
      sqrt(g_array_index(steps, TfStep, steps->len - 1).errors[problem->target]) / least - 1;
  return TRUE;
}

static gboolean
observe(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
        TfTrialResult *result, const TfProgress *progress, GError **error)
{
  const TfMember *member = &model->members[0];

  result->metrics[TF_METRIC_INIT_SECONDS] = member->factors->init_seconds;
  result->metrics[TF_METRIC_INIT_STORAGE] = (double)member->factors->init_nonzeros;
  result->steps = g_array_new(FALSE, FALSE, sizeof(TfCurvePoint));
  for (guint i = 0; i < member->steps->len; i++) {
    const TfStep *step = &g_array_index(member->steps, TfStep, i);
    TfCurvePoint point = {step->seconds, step->objective, step->errors[model->problem->target]};

    g_array_append_val(result->steps, point);
  }
  return measure_excess(runner, &model->problem->fit, result, progress, error);
}

static gboolean
has_clearly_best_factors(const TfComparison *state, guint trial)
{
  for (guint t = 0; t < state->trials->len; t++)
    if (t != trial && !tf_comparison_factors_beat(state, trial, t))
      return FALSE;
  return TRUE;
}

static gboolean
improves_on_present(const TfComparison *state, guint trial)
{
  return tf_comparison_is_measured(state, state->present) &&
         (tf_comparison_factors_beat(state, trial, state->present) ||
          tf_comparison_beats(state, trial, state->present));
}

static void
conclude(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  guint best = tf_comparison_find_best_factors(state, 0, FALSE);
  guint chosen = tf_comparison_find_best_factors(state, 0, TRUE);
  guint reference = tf_comparison_is_measured(state, state->present) ? state->present : best;
  gboolean differ = chosen != TF_NONE && tf_comparison_trials_differ(state, 0);

  if (state->was_stopped && !tf_comparison_has_tried_all(state)) {
    tf_text_add_sentence(text, _("It was stopped early, before every start had been fitted twice, "
                                 "so none is suggested."));
    return;
  }
  if (differ && (has_clearly_best_factors(state, chosen) || improves_on_present(state, chosen))) {
    g_autofree char *scores = tf_conclusion_describe_scores(state, chosen);

    state->suggestion = chosen;
    tf_text_add_sentence(text,
                         has_clearly_best_factors(state, chosen)
                             ? _("%s is clearly the best start (%s).")
                             : _("No start beats all the others, but %s is among the best (%s)."),
                         tf_comparison_get_trial(state, chosen)->label, scores);
    tf_conclusion_add_advice(text, state);
  } else if (differ && improves_on_present(state, best)) {
    tf_text_add_sentence(text,
                         _("%s gives the best factors, but the whole method is clearly worse "
                           "from that start, so it is not suggested."),
                         tf_comparison_get_trial(state, best)->label);
    tf_conclusion_add_stop(text, state);
  } else {
    g_autofree char *scores = tf_conclusion_describe_scores(state, reference);

    tf_text_add_sentence(text, _("No start predicts better than %s beyond the noise (%s)."),
                         tf_comparison_get_trial(state, reference)->label, scores);
    tf_conclusion_add_doubt(text, state, reference);
  }
}

static gboolean
apply(const TfComparison *comparison, const TfTrial *trial, TfStudy *study)
{
  gboolean has_changed = study->fit.init != trial->init;

  study->fit.init = trial->init;
  return has_changed;
}

const TfTrialStrategy tf_init_strategy = {
    .measures_factors = TRUE,
    .keeps_sources = TRUE,
    .prepare = prepare,
    .configure = configure,
    .observe = observe,
    .conclude = conclude,
    .apply = apply,
};
