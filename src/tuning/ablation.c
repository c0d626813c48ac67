#include "config.h"

#include "base/error.h"
#include "base/random.h"
#include "base/text.h"
#include "evaluate/source-names.h"
#include "tuning/conclusion-text-private.h"
#include "tuning/trial-runner.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

#define CONSTRAINT_STEPS 5

const TfChoice tf_source_verdict_choices[] = {
    {"unknown", N_("Not measured"), N_("Too few fits have ended to tell.")},
    {"useful", N_("Useful"), N_("Predictions are clearly worse without it.")},
    {"redundant", N_("Redundant"),
     N_("It helps the target alone, but the other sources make up for it.")},
    {"useless", N_("No measurable use"), N_("The repeats rule out a useful gain from it.")},
    {"harmful", N_("Harmful"), N_("Predictions are clearly better without it.")},
    {"inconclusive", N_("Inconclusive"),
     N_("The repeats neither show nor rule out a useful gain from it. More repeats may tell.")},
    {"leaked", N_("Repeats the target"), N_("It gives the answers away, so turn it off.")},
    {0},
};

/* Returns the trial with those sources in `keep` that stay connected to the target, and adds that
 * trial if it is new. Takes ownership of `label`. */
static guint
require_trial(TfComparison *state, const gboolean *keep, char *label)
{
  const TfProblem *problem = state->problem;
  g_autoptr(TfProblem) selected = tf_problem_select(problem, keep);
  g_autofree gboolean *kept = g_new(gboolean, problem->n_sources);
  g_autofree char *owned_label = label;

  for (guint s = 0; s < problem->n_sources; s++)
    kept[s] = tf_problem_find_source(selected, problem->sources[s].name) != TF_NONE;
  for (guint t = 0; t < state->trials->len; t++)
    if (memcmp(tf_comparison_get_trial(state, t)->keep, kept, problem->n_sources * sizeof *kept) ==
        0)
      return t;
  tf_comparison_add_trial(state, g_steal_pointer(&owned_label))->keep = g_steal_pointer(&kept);
  return state->trials->len - 1;
}

/* Returns, for each source, the one before it on a shortest path from the target. The search is
 * breadth-first. */
static guint *
find_parents(const TfProblem *problem)
{
  g_autofree guint *queue = g_new(guint, problem->n_sources);
  guint *parents = g_new(guint, problem->n_sources);
  guint length = 1;

  for (guint s = 0; s < problem->n_sources; s++)
    parents[s] = TF_NONE;
  parents[problem->target] = queue[0] = problem->target;
  for (guint at = 0; at < length; at++) {
    const TfProblemSource *from = &problem->sources[queue[at]];

    for (guint s = 0; s < problem->n_sources; s++) {
      const TfProblemSource *to = &problem->sources[s];

      if (parents[s] == TF_NONE && (to->rows == from->rows || to->rows == from->columns ||
                                    to->columns == from->rows || to->columns == from->columns)) {
        parents[s] = queue[at];
        queue[length++] = s;
      }
    }
  }
  return parents;
}

static gboolean
prepare_sources(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  TfComparison *state = runner->state;
  const TfProblem *problem = state->problem;
  g_autofree gboolean *keep = g_new0(gboolean, problem->n_sources);
  g_autofree guint *parents = find_parents(problem);

  if (problem->n_sources == 1)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The study has no source but its target. Add one to see what it brings."));
  require_trial(state, keep, g_strdup(_("Target alone")));
  for (guint s = 0; s < problem->n_sources; s++)
    keep[s] = TRUE;
  state->present = require_trial(state, keep, g_strdup(_("All sources")));

  state->effects = g_array_new(FALSE, FALSE, sizeof(TfSourceEffect));
  for (guint s = 0; s < problem->n_sources; s++) {
    const char *name = problem->sources[s].name;
    g_autofree gboolean *on_path = g_new0(gboolean, problem->n_sources);
    TfSourceEffect effect = {
        .source = s, .gain = tf_repeat_stats_make(), .loss = tf_repeat_stats_make()};

    if (s == problem->target)
      continue;
    for (guint step = s; step != problem->target; step = parents[step])
      on_path[step] = TRUE;
    effect.added = require_trial(state, on_path, g_strdup_printf(_("With %s"), name));
    keep[s] = FALSE;
    effect.left_out = require_trial(state, keep, g_strdup_printf(_("Without %s"), name));
    keep[s] = TRUE;
    g_array_append_val(state->effects, effect);
  }
  return TRUE;
}

static TfProblem *
configure_sources(const TfTrialRunner *runner, const TfTrial *trial, const TfProblem *training,
                  guint repeat)
{
  return tf_problem_select(training, trial->keep);
}

/* With the target alone, hidden objects may all score the same, and then even noise lifts them to
 * the level of term frequency. That is no help, so a gain must come from the hidden pairs or pass
 * that level. */
static gboolean
helps(const TfComparison *state, guint with, guint without)
{
  const TfRepeatStats *better = tf_comparison_get_trial(state, with)->metrics;
  const TfRepeatStats *worse = tf_comparison_get_trial(state, without)->metrics;
  TfRepeatStats on_pairs = tf_repeat_stats_subtract(&better[TF_METRIC_PAIRS_PRECISION],
                                                    &worse[TF_METRIC_PAIRS_PRECISION]);
  TfRepeatStats on_objects =
      tf_repeat_stats_subtract(&better[TF_METRIC_OBJECTS_PRECISION], &state->objects_baseline);

  return tf_comparison_beats(state, with, without) &&
         (state->criterion != TF_METRIC_PRECISION ||
          tf_repeat_stats_is_positive(&on_pairs, TF_LEAST_GAIN) ||
          tf_repeat_stats_is_positive(&on_objects, TF_LEAST_GAIN));
}

/* Returns whether the repeats rule out what helps() looks for. */
static gboolean
cannot_help(const TfComparison *state, guint with, guint without)
{
  const TfRepeatStats *better = tf_comparison_get_trial(state, with)->metrics;
  const TfRepeatStats *worse = tf_comparison_get_trial(state, without)->metrics;

  return tf_comparison_rules_out_gain(&better[state->criterion], &worse[state->criterion]) ||
         (tf_comparison_rules_out_gain(&better[TF_METRIC_PAIRS_PRECISION],
                                       &worse[TF_METRIC_PAIRS_PRECISION]) &&
          tf_comparison_rules_out_gain(&better[TF_METRIC_OBJECTS_PRECISION],
                                       &state->objects_baseline));
}

/* Beside a copy of the target, nothing can be said of the other sources. */
static TfSourceVerdict
judge_source(const TfComparison *state, const TfSourceEffect *effect, guint base)
{
  g_auto(GStrv) repeating = tf_source_names_list_repeating(state->problem);

  if (state->problem->sources[effect->source].repeats_target)
    return TF_SOURCE_VERDICT_LEAKED;
  if (effect->gain.count < 2 || effect->loss.count < 2)
    return TF_SOURCE_VERDICT_UNKNOWN;
  if (repeating[0])
    return TF_SOURCE_VERDICT_INCONCLUSIVE;
  if (helps(state, TF_TRIAL_ALL_SOURCES, effect->left_out))
    return TF_SOURCE_VERDICT_USEFUL;
  if (tf_comparison_beats(state, effect->left_out, TF_TRIAL_ALL_SOURCES))
    return TF_SOURCE_VERDICT_HARMFUL;
  if (!cannot_help(state, TF_TRIAL_ALL_SOURCES, effect->left_out))
    return TF_SOURCE_VERDICT_INCONCLUSIVE;
  if (helps(state, effect->added, base))
    return TF_SOURCE_VERDICT_REDUNDANT;
  return cannot_help(state, effect->added, base) ? TF_SOURCE_VERDICT_USELESS
                                                 : TF_SOURCE_VERDICT_INCONCLUSIVE;
}

/* Returns the trial that a source is added to, given `parent`, the source before it on the path
 * from the target. */
static guint
find_base(const TfComparison *state, guint parent)
{
  for (guint e = 0; e < state->effects->len; e++)
    if (g_array_index(state->effects, TfSourceEffect, e).source == parent)
      return g_array_index(state->effects, TfSourceEffect, e).added;
  return TF_TRIAL_TARGET_ALONE;
}

static void
review_sources(TfComparison *state)
{
  g_autofree guint *parents = find_parents(state->problem);

  for (guint e = 0; e < state->effects->len; e++) {
    TfSourceEffect *effect = &g_array_index(state->effects, TfSourceEffect, e);
    guint base = find_base(state, parents[effect->source]);

    effect->gain = tf_repeat_stats_subtract(tf_comparison_get_score(state, effect->added),
                                            tf_comparison_get_score(state, base));
    effect->loss = tf_repeat_stats_subtract(tf_comparison_get_score(state, TF_TRIAL_ALL_SOURCES),
                                            tf_comparison_get_score(state, effect->left_out));
    effect->verdict = judge_source(state, effect, base);
  }
}

/* Returns the quoted names of the sources with this verdict, or NULL if there is none. */
static char *
list_sources(const TfComparison *state, TfSourceVerdict verdict)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

  for (guint e = 0; e < state->effects->len; e++) {
    const TfSourceEffect *effect = &g_array_index(state->effects, TfSourceEffect, e);

    if (effect->verdict == verdict)
      g_strv_builder_add(builder, state->problem->sources[effect->source].name);
  }

  g_auto(GStrv) names = g_strv_builder_end(builder);
  return names[0] ? tf_source_names_join(names) : NULL;
}

static void
add_caveats(GString *text, const TfComparison *state)
{
  tf_conclusion_add_stop(text, state);
  if (state->criterion != TF_METRIC_PRECISION)
    tf_text_add_sentence(text, _("The target has a value for every pair, so quality here means "
                                 "explained variance."));
}

/* Sources are left out one at a time, so only one is suggested to go: the most harmful. */
static void
conclude_sources(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  g_autofree char *useful = list_sources(state, TF_SOURCE_VERDICT_USEFUL);
  g_autofree char *redundant = list_sources(state, TF_SOURCE_VERDICT_REDUNDANT);
  g_autofree char *useless = list_sources(state, TF_SOURCE_VERDICT_USELESS);
  g_autofree char *inconclusive = list_sources(state, TF_SOURCE_VERDICT_INCONCLUSIVE);
  const TfSourceEffect *worst = NULL;

  if (tf_comparison_is_measured(state, TF_TRIAL_TARGET_ALONE) &&
      tf_comparison_is_measured(state, TF_TRIAL_ALL_SOURCES))
    tf_text_add_sentence(
        text, _("Held-out quality is %.3f with the target alone and %.3f with all sources."),
        tf_comparison_get_score(state, TF_TRIAL_TARGET_ALONE)->mean,
        tf_comparison_get_score(state, TF_TRIAL_ALL_SOURCES)->mean);
  if (useful)
    tf_text_add_sentence(text, _("Predictions are clearly worse without %s."), useful);
  if (redundant)
    tf_text_add_sentence(text, _("Left out one at a time, these are made up for by the rest: %s."),
                         redundant);
  if (useless)
    tf_text_add_sentence(text, _("A useful gain from %s is ruled out."), useless);
  if (inconclusive)
    tf_text_add_sentence(text,
                         _("The result is inconclusive for %s: a useful gain is neither shown nor "
                           "ruled out. More repeats may tell."),
                         inconclusive);

  for (guint e = 0; e < state->effects->len; e++) {
    const TfSourceEffect *effect = &g_array_index(state->effects, TfSourceEffect, e);

    if (effect->verdict == TF_SOURCE_VERDICT_HARMFUL &&
        (!worst || effect->loss.mean < worst->loss.mean))
      worst = effect;
  }
  if (worst) {
    state->suggestion = worst->left_out;
    tf_text_add_sentence(text, _("Turning off “%s” is suggested: that raises the quality to %.3f."),
                         state->problem->sources[worst->source].name,
                         tf_comparison_get_score(state, worst->left_out)->mean);
  }
  add_caveats(text, state);
}

static gboolean
enable(TfStudy *study, const TfProblemSource *compared, gboolean enabled)
{
  TfStudySource *source = tf_study_find_source(study, compared->name);

  if (!source || !source->enabled == !enabled)
    return FALSE;
  source->enabled = enabled;
  return TRUE;
}

static gboolean
apply_sources(const TfComparison *comparison, const TfTrial *trial, TfStudy *study)
{
  gboolean has_changed = FALSE;

  for (guint s = 0; s < comparison->problem->n_sources; s++)
    has_changed |= enable(study, &comparison->problem->sources[s], trial->keep[s]);
  return has_changed;
}

const TfTrialStrategy tf_source_strategy = {
    .prepare = prepare_sources,
    .configure = configure_sources,
    .review = review_sources,
    .conclude = conclude_sources,
    .apply = apply_sources,
};

static gboolean
prepare_constraint(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  TfComparison *state = runner->state;
  guint source = state->request.constraint;

  if (source >= state->problem->n_sources || !state->problem->sources[source].is_constraint)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("This comparison needs a constraint, such as a network among the objects of "
                     "one type."));
  for (guint step = 0; step <= CONSTRAINT_STEPS; step++) {
    char *label = g_strdup_printf(_("%u%% of the links"), 100 * step / CONSTRAINT_STEPS);

    tf_comparison_add_trial(state, label)->share = (double)step / CONSTRAINT_STEPS;
  }
  state->present = CONSTRAINT_STEPS;
  return TRUE;
}

typedef struct {
  guint64 seed;
  double share;
} Thinning;

/* Each link draws one number, so both its triangles go together, and a larger share holds all the
 * links of a smaller one. */
static double
thin(guint row, guint column, double value, gpointer data)
{
  const Thinning *thinning = data;
  TfRandom random =
      tf_random_make(thinning->seed, (guint64)MIN(row, column) << 32 | MAX(row, column));

  return tf_random_unit(&random) < thinning->share ? value : 0;
}

static TfProblem *
configure_constraint(const TfTrialRunner *runner, const TfTrial *trial, const TfProblem *training,
                     guint repeat)
{
  guint source = runner->state->request.constraint;
  g_autofree gboolean *keep = g_new(gboolean, training->n_sources);
  Thinning thinning = {(guint64)training->fit.seed + repeat, trial->share};

  for (guint s = 0; s < training->n_sources; s++)
    keep[s] = s != source || trial->share > 0;

  TfProblem *problem = tf_problem_select(training, keep);
  if (trial->share > 0 && trial->share < 1) {
    g_autoptr(TfSparse) whole = problem->sources[source].values;

    problem->sources[source].values = tf_sparse_map(whole, thin, &thinning);
  }
  return problem;
}

static void
conclude_constraint(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  const char *name = state->problem->sources[state->request.constraint].name;
  guint all = CONSTRAINT_STEPS;
  double without = tf_comparison_get_score(state, 0)->mean;
  double with = tf_comparison_get_score(state, all)->mean;

  if (!tf_comparison_is_measured(state, 0) || !tf_comparison_is_measured(state, all)) {
    tf_text_add_sentence(text, _("Too few fits have ended to tell what “%s” brings."), name);
  } else if (helps(state, all, 0)) {
    tf_text_add_sentence(text, _("“%s” raises the held-out quality from %.3f to %.3f."), name,
                         without, with);
    if (tf_comparison_beats(state, all, all - 1))
      tf_text_add_sentence(text, _("The curve is still rising, so more links may help further."));
  } else if (tf_comparison_beats(state, 0, all)) {
    state->suggestion = 0;
    tf_text_add_sentence(
        text,
        _("“%s” lowers the held-out quality from %.3f to %.3f, so turning it off is "
          "suggested."),
        name, without, with);
  } else {
    tf_text_add_sentence(
        text,
        cannot_help(state, all, 0)
            ? _("A useful gain from “%s” is ruled out: the held-out quality is %.3f "
                "without it and %.3f with it.")
            : _("The result is inconclusive for “%s”: the held-out quality is %.3f "
                "without it and %.3f with it. More repeats may tell."),
        name, without, with);
  }
  add_caveats(text, state);
}

static gboolean
apply_constraint(const TfComparison *comparison, const TfTrial *trial, TfStudy *study)
{
  return (trial->share == 0 || trial->share == 1) &&
         enable(study, &comparison->problem->sources[comparison->request.constraint],
                trial->share == 1);
}

const TfTrialStrategy tf_constraint_strategy = {
    .prepare = prepare_constraint,
    .configure = configure_constraint,
    .conclude = conclude_constraint,
    .apply = apply_constraint,
};
