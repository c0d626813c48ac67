#include "config.h"

#include "base/error.h"
#include "base/text.h"
#include "tuning/conclusion-text-private.h"
#include "tuning/rank-choice-private.h"
#include "tuning/rank-sweep-private.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

#define BISECTIONS 3

/* The search (the paper's section 3.3) takes one type after another and keeps the others fixed. It
 * tries the borders and the middle of the type's range, and its present rank, and then bisects on
 * both sides of the preferred rank. The trials that vary one type are called a line, as in a line
 * search, and `line` is the index of the first of them. */

static guint
find_searchable(const TfTrialRunner *runner, guint first)
{
  for (guint t = first; t < runner->plan->n_types; t++)
    if (runner->plan->limits[t] > 1 && !runner->state->problem->types[t].start)
      return t;
  return TF_NONE;
}

/* Returns the first trial of the last line, which has the ranks that the line started from. */
static guint
find_line(const TfComparison *state)
{
  guint first = state->trials->len - 1;

  while (first > 0 && tf_comparison_get_trial(state, first - 1)->varied ==
                          tf_comparison_get_trial(state, first)->varied)
    first--;
  return first;
}

static void
try_rank(TfTrialRunner *runner, guint line, guint rank)
{
  const TfTrial *origin = tf_comparison_get_trial(runner->state, line);
  g_autofree guint *ranks = g_memdup2(origin->ranks, runner->plan->n_types * sizeof *ranks);

  for (guint t = line; t < runner->state->trials->len; t++)
    if (tf_comparison_get_trial(runner->state, t)->ranks[origin->varied] == rank)
      return;
  ranks[origin->varied] = rank;
  tf_ranks_add_trial(runner, ranks, origin->varied, TF_NONE);
}

static guint
find_middle(guint low, guint high)
{
  return (guint)lround(sqrt((double)low * high));
}

static void
expect_trials(TfTrialRunner *runner, guint type)
{
  runner->expected_trials = 2 * (BISECTIONS - runner->round);
  while ((type = find_searchable(runner, type + 1)) != TF_NONE)
    runner->expected_trials += 4 + 2 * BISECTIONS;
}

static void
begin_line(TfTrialRunner *runner, const guint *ranks, guint type)
{
  TfRankRange range = tf_rank_range_from_plan(runner->plan, TF_COMPARE_RANK_SEARCH, type);
  guint line = runner->state->trials->len;

  tf_ranks_add_trial(runner, ranks, type, TF_NONE);
  try_rank(runner, line, range.lowest);
  try_rank(runner, line, find_middle(range.lowest, range.highest));
  try_rank(runner, line, range.highest);
  runner->round = 0;
  expect_trials(runner, type);
}

static gboolean
prepare_search(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  guint type = find_searchable(runner, 0);

  if (type == TF_NONE)
    return tf_fail(error, TF_ERROR_REQUEST, _("No type of this study has a rank that can vary."));
  begin_line(runner, runner->plan->ranks, type);
  return TRUE;
}

/* Returns the preferred trial of a line. A line that is inconclusive keeps its starting rank, since
 * a rank that was lowered by chance would hide what the other types' ranks can do. */
static guint
choose_in_line(const TfComparison *state, guint line)
{
  guint chosen = tf_ranks_choose(state, line);

  if (chosen == TF_NONE ||
      (!tf_comparison_trials_differ(state, line) && tf_comparison_may_beat(state, line, chosen)))
    return line;
  return chosen;
}

/* Returns the trial on both sides of which to bisect, or TF_NONE. The first ranks of a line lie far
 * apart and can miss a narrow peak, so a line that is inconclusive gets one bisection too. */
static guint
find_center(const TfTrialRunner *runner, guint line)
{
  const TfComparison *state = runner->state;

  if (runner->round < BISECTIONS && tf_comparison_trials_differ(state, line))
    return choose_in_line(state, line);
  if (runner->round == 0 && tf_comparison_may_gain(state, line, line))
    return tf_comparison_find_best_factors(state, line, FALSE);
  return TF_NONE;
}

static gboolean
bisect(TfTrialRunner *runner, guint line, const TfTrial *preferred)
{
  const TfComparison *state = runner->state;
  guint count = state->trials->len;
  guint rank = preferred->ranks[preferred->varied];
  guint below = rank;
  guint above = rank;

  for (guint t = line; t < count; t++) {
    guint other = tf_comparison_get_trial(state, t)->ranks[preferred->varied];

    if (other < rank && (below == rank || other > below))
      below = other;
    if (other > rank && (above == rank || other < above))
      above = other;
  }
  try_rank(runner, line, find_middle(below, rank));
  try_rank(runner, line, find_middle(rank, above));
  runner->round++;
  expect_trials(runner, preferred->varied);
  return state->trials->len > count;
}

static gboolean
extend_search(TfTrialRunner *runner)
{
  const TfComparison *state = runner->state;
  guint line = find_line(state);
  const TfTrial *preferred = tf_comparison_get_trial(state, choose_in_line(state, line));
  guint next = find_searchable(runner, preferred->varied + 1);
  guint center = find_center(runner, line);

  if (center != TF_NONE && bisect(runner, line, tf_comparison_get_trial(state, center)))
    return TRUE;
  if (next != TF_NONE)
    begin_line(runner, preferred->ranks, next);
  return next != TF_NONE;
}

static char *
list_choices(const TfProblem *problem, const guint *ranks)
{
  GString *list = g_string_new(NULL);

  for (guint t = 0; t < problem->n_types; t++) {
    g_string_append(list, t > 0 ? ", " : "");
    g_string_append_printf(list, _("%s: %u"), problem->types[t].name, ranks[t]);
  }
  return g_string_free(list, FALSE);
}

/* Returns the first type whose rank is the highest that the search tries, although the data allows
 * more, or TF_NONE. */
static guint
find_type_at_end(const TfTrialRunner *runner, const guint *ranks)
{
  for (guint t = 0; t < runner->plan->n_types; t++)
    if (ranks[t] < runner->plan->limits[t] &&
        ranks[t] == tf_rank_range_from_plan(runner->plan, TF_COMPARE_RANK_SEARCH, t).highest)
      return t;
  return TF_NONE;
}

static void
suggest(TfTrialRunner *runner, guint chosen, GString *text)
{
  TfComparison *state = runner->state;
  const guint *ranks = tf_comparison_get_trial(state, chosen)->ranks;
  g_autofree char *list = list_choices(state->problem, ranks);
  g_autofree char *scores = tf_conclusion_describe_scores(state, chosen);
  guint rising = find_type_at_end(runner, ranks);

  state->suggestion = chosen;
  tf_text_add_sentence(text, _("The smallest ranks that keep up with the best are “%s” (%s)."),
                       list, scores);
  if (rising == TF_NONE || state->was_stopped)
    tf_conclusion_add_advice(text, state);
  else
    tf_text_add_sentence(text,
                         _("That is suggested for now, but “%s” was still improving at the highest "
                           "rank that was tried."),
                         state->problem->types[rising].name);
}

static void
conclude_search(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  gsize size = state->problem->n_types * sizeof(guint);
  guint chosen = choose_in_line(state, find_line(state));
  const guint *ranks = tf_comparison_get_trial(state, chosen)->ranks;
  guint reference = tf_comparison_is_measured(state, state->present)
                        ? state->present
                        : tf_comparison_find_best_factors(state, 0, FALSE);

  /* After a stop, only the line before may have measured these ranks. */
  for (guint t = 0; t < state->trials->len && !tf_comparison_is_measured(state, chosen); t++)
    if (memcmp(tf_comparison_get_trial(state, t)->ranks, ranks, size) == 0)
      chosen = t;

  if (!tf_comparison_trials_differ(state, 0)) {
    tf_text_add_sentence(text,
                         _("No ranks predict better than others beyond the noise, so none are "
                           "suggested."));
  } else if (!tf_comparison_is_measured(state, chosen) ||
             memcmp(ranks, runner->plan->ranks, size) == 0 ||
             tf_comparison_is_beaten(state, chosen)) {
    tf_text_add_sentence(text, _("The search found no ranks that predict better than the present "
                                 "ones, nor smaller ones that predict as well."));
  } else {
    suggest(runner, chosen, text);
    return;
  }
  tf_conclusion_add_doubt(text, state, reference);
}

const TfTrialStrategy tf_rank_search_strategy = {
    .measures_factors = TRUE,
    .keeps_sources = TRUE,
    .prepare = prepare_search,
    .configure = tf_ranks_configure,
    .observe = tf_ranks_observe,
    .extend = extend_search,
    .conclude = conclude_search,
    .apply = tf_ranks_apply,
};
