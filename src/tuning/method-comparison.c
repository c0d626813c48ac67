/* Compares the recommended method with the classic one. Ranks, weights, the solver and the number
 * of iterations that suit one method hamper the other. The study's own method therefore keeps
 * them, and the other chooses its own, both in its trial and when it is applied. */

#include "config.h"

#include "base/error.h"
#include "base/text.h"
#include "study/align/transform.h"
#include "tuning/conclusion-text-private.h"
#include "tuning/trial-runner.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

static gboolean
prepare(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  TfComparison *state = runner->state;
  const TfSparse *target = tf_problem_get_target(state->problem)->values;

  for (gsize e = 0; e < tf_sparse_count(target); e++)
    if (target->values[e] < 0 && state->problem->question != TF_QUESTION_MEASUREMENTS)
      return tf_fail(error, TF_ERROR_REQUEST,
                     _("The target has negative values, which only the classic method can fit. To "
                       "compare the methods, transform it by presence or a threshold."));
  for (TfMethod method = 0; tf_method_choices[method].key; method++)
    tf_comparison_add_trial(state, g_strdup(_(tf_method_choices[method].title)))->method = method;
  state->present = state->problem->fit.method;
  return TRUE;
}

static void
switch_method(TfFitSettings *fit, TfMethod method)
{
  fit->method = method;
  fit->solver = TF_SOLVER_AUTOMATIC;
  fit->iterations = 0;
}

/* A weight of 0 leaves a source out, which holds for any method. */
static void
reset_weight(double *weight)
{
  if (*weight != 0)
    *weight = TF_AUTOMATIC;
}

static double
multiply(guint row, guint column, double value, gpointer factor)
{
  return value * *(double *)factor;
}

static void
scale_matrix(TfSparse **matrix, double factor)
{
  if (*matrix)
    tf_values_map(matrix, multiply, &factor);
}

/* The recommended method needs a target between 0 and 1, and the classic one takes it as the file
 * has it. The divisor comes from the training pairs alone. */
static void
scale_target(TfProblem *problem)
{
  TfProblemSource *target = &problem->sources[problem->target];
  double divisor = 1;

  if (problem->fit.method != TF_METHOD_CLASSIC)
    for (gsize e = 0; e < tf_sparse_count(target->values); e++)
      divisor = MAX(divisor, target->values->values[e]);

  double factor = MAX(target->divisor, 1) / divisor;
  if (factor == 1)
    return;
  scale_matrix(&target->values, factor);
  scale_matrix(&problem->annotations.implied, factor);
  scale_matrix(&problem->annotations.direct, factor);
  target->divisor = divisor > 1 ? divisor : 0;
}

static TfProblem *
configure(const TfTrialRunner *runner, const TfTrial *trial, const TfProblem *training,
          guint repeat)
{
  TfProblem *problem = tf_problem_copy(training);

  if (trial->method == training->fit.method)
    return problem;
  switch_method(&problem->fit, trial->method);
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = 0;
  for (guint s = 0; s < problem->n_sources; s++)
    reset_weight(&problem->sources[s].weight);
  if (problem->question != TF_QUESTION_MEASUREMENTS)
    scale_target(problem);
  return problem;
}

/* Returns a translated sentence on which method to use, and sets the suggestion. */
static const char *
decide(TfComparison *state)
{
  const TfRepeatStats *recommended = tf_comparison_get_score(state, TF_METHOD_RECOMMENDED);
  const TfRepeatStats *classic = tf_comparison_get_score(state, TF_METHOD_CLASSIC);

  if (state->criterion == TF_METRIC_PRECISION && !tf_score_beats(recommended, &state->baseline) &&
      !tf_score_beats(classic, &state->baseline))
    return state->problem->question == TF_QUESTION_ASSOCIATIONS
               ? _("Neither method is clearly better than guessing the most common terms.")
               : _("Neither method is clearly better than the baseline.");
  if (tf_score_beats(recommended, classic)) {
    state->suggestion = TF_METHOD_RECOMMENDED;
    return state->suggestion == state->present
               ? _("The recommended method, which the study uses, predicts clearly better than the "
                   "classic one.")
               : _("The recommended method predicts clearly better than the classic one, so "
                   "switching to it is suggested.");
  }
  if (tf_score_beats(classic, recommended)) {
    state->suggestion = TF_METHOD_CLASSIC;
    return state->suggestion == state->present
               ? _("The classic method, which the study uses, predicts clearly better than the "
                   "recommended one.")
               : _("The classic method predicts clearly better than the recommended one, so "
                   "switching to it is suggested.");
  }
  return _("Neither method predicts better than the other beyond the noise.");
}

static void
conclude(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  double factors = tf_comparison_get_factor_score(state, TF_METHOD_RECOMMENDED)->mean;
  double classic = tf_comparison_get_score(state, TF_METHOD_CLASSIC)->mean;

  if (!tf_comparison_is_measured(state, TF_METHOD_RECOMMENDED) ||
      !tf_comparison_is_measured(state, TF_METHOD_CLASSIC)) {
    tf_text_add_sentence(text,
                         _("Only one method was measured often enough, so neither is suggested."));
    tf_conclusion_add_stop(text, state);
    return;
  }
  tf_text_add_sentence(text, "%s", decide(state));
  if (tf_conclusion_add_stop(text, state))
    return;
  if (state->problem->question != TF_QUESTION_ASSOCIATIONS)
    tf_text_add_sentence(text,
                         _("Held-out quality is %.3f with the whole recommended method, %.3f with "
                           "its factors alone and %.3f with the classic method."),
                         tf_comparison_get_score(state, TF_METHOD_RECOMMENDED)->mean, factors,
                         classic);
  else if (state->criterion == TF_METRIC_PRECISION)
    tf_text_add_sentence(text,
                         _("Held-out quality is %.3f with the whole recommended method, %.3f with "
                           "its factors alone, %.3f with the classic method and %.3f by guessing "
                           "the most common terms."),
                         tf_comparison_get_score(state, TF_METHOD_RECOMMENDED)->mean, factors,
                         classic, state->baseline.mean);
  else
    tf_text_add_sentence(text,
                         _("Explained variance is %.3f with the recommended method’s factors and "
                           "%.3f with the classic method."),
                         factors, classic);
}

static gboolean
apply(const TfComparison *comparison, const TfTrial *trial, TfStudy *study)
{
  if (study->fit.method == trial->method)
    return FALSE;
  switch_method(&study->fit, trial->method);
  for (guint t = 0; t < study->types->len; t++)
    ((TfStudyType *)study->types->pdata[t])->rank = 0;
  for (guint s = 0; s < study->sources->len; s++)
    reset_weight(&((TfStudySource *)study->sources->pdata[s])->weight);
  return TRUE;
}

const TfTrialStrategy tf_method_strategy = {
    .measures_factors = TRUE,
    .prepare = prepare,
    .configure = configure,
    .conclude = conclude,
    .apply = apply,
};
