#include "config.h"

#include "base/error.h"
#include "tuning/rank-sweep.h"

#include <glib/gi18n.h>

#define BISECTIONS 3

/* The search (the paper's section 3.3) takes one type after another and keeps the others fixed. It
 * tries the borders and the middle of the type's range, and its present rank, and then bisects on
 * both sides of the preferred rank. The trials of one type are a line. */

static guint
find_searchable(const TfContest *contest, guint first)
{
  for (guint t = first; t < contest->plan->n_types; t++)
    if (contest->plan->limits[t] > 1 && !contest->state->problem->types[t].start)
      return t;
  return TF_NONE;
}

/* The first trial of the last line, which has the ranks from which that line set out. */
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
try_rank(TfContest *contest, guint line, guint rank)
{
  const TfTrial *origin = tf_comparison_get_trial(contest->state, line);
  g_autofree guint *ranks = g_memdup2(origin->ranks, contest->plan->n_types * sizeof *ranks);

  for (guint t = line; t < contest->state->trials->len; t++)
    if (tf_comparison_get_trial(contest->state, t)->ranks[origin->varied] == rank)
      return;
  ranks[origin->varied] = rank;
  tf_ranks_add_trial(contest, ranks, origin->varied, TF_NONE);
}

static guint
find_middle(guint low, guint high)
{
  return (guint)lround(sqrt((double)low * high));
}

static void
expect_trials(TfContest *contest, guint type)
{
  contest->coming = 2 * (BISECTIONS - contest->round);
  while ((type = find_searchable(contest, type + 1)) != TF_NONE)
    contest->coming += 4 + 2 * BISECTIONS;
}

static void
begin_line(TfContest *contest, const guint *ranks, guint type)
{
  TfRankRange range = tf_rank_range_from_plan(contest->plan, TF_COMPARE_RANK_SEARCH, type);
  guint line = contest->state->trials->len;

  tf_ranks_add_trial(contest, ranks, type, TF_NONE);
  try_rank(contest, line, range.lowest);
  try_rank(contest, line, find_middle(range.lowest, range.highest));
  try_rank(contest, line, range.highest);
  contest->round = 0;
  expect_trials(contest, type);
}

static gboolean
prepare_search(TfContest *contest, const TfWork *work, GError **error)
{
  guint type = find_searchable(contest, 0);

  if (type == TF_NONE)
    return tf_fail(error, TF_ERROR_REQUEST, _("No type of this study has a rank that can vary."));
  begin_line(contest, contest->plan->ranks, type);
  return TRUE;
}

/* A line of which nothing can be judged keeps the rank that it began with. */
static guint
settle_line(const TfComparison *state, guint line)
{
  guint simplest = tf_ranks_find_simplest(state, line);

  return simplest == TF_NONE ? line : simplest;
}

static gboolean
bisect(TfContest *contest, guint line, const TfTrial *preferred)
{
  const TfComparison *state = contest->state;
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
  try_rank(contest, line, find_middle(below, rank));
  try_rank(contest, line, find_middle(rank, above));
  contest->round++;
  expect_trials(contest, preferred->varied);
  return state->trials->len > count;
}

static gboolean
extend_search(TfContest *contest)
{
  const TfComparison *state = contest->state;
  guint line = find_line(state);
  const TfTrial *preferred = tf_comparison_get_trial(state, settle_line(state, line));
  guint next = find_searchable(contest, preferred->varied + 1);

  if (tf_ranks_matter(state, line) && contest->round < BISECTIONS &&
      bisect(contest, line, preferred))
    return TRUE;
  if (next != TF_NONE)
    begin_line(contest, preferred->ranks, next);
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

static void
conclude_search(TfContest *contest, GString *text)
{
  TfComparison *state = contest->state;
  gsize size = state->problem->n_types * sizeof(guint);
  guint chosen = settle_line(state, find_line(state));
  const guint *ranks = tf_comparison_get_trial(state, chosen)->ranks;

  if (!tf_ranks_matter(state, 0)) {
    tf_conclusion_add(text, _("No ranks predict better than others beyond the noise, so none are "
                              "suggested."));
    return;
  }

  /* After a stop, only the line before may have measured these ranks. */
  for (guint t = 0; t < state->trials->len && !tf_comparison_can_judge(state, chosen); t++)
    if (memcmp(tf_comparison_get_trial(state, t)->ranks, ranks, size) == 0)
      chosen = t;
  if (!tf_comparison_can_judge(state, chosen) || memcmp(ranks, contest->plan->ranks, size) == 0 ||
      tf_comparison_beats(state, state->present, chosen)) {
    tf_conclusion_add(text, _("The search found no ranks that predict better than the present "
                              "ones, nor smaller ones that predict as well."));
    return;
  }

  g_autofree char *list = list_choices(state->problem, ranks);
  state->suggestion = chosen;
  tf_conclusion_add(text,
                    _("The search suggests “%s”, with a held-out quality of %.3f: for each type, "
                      "the smallest rank that keeps up with the best."),
                    list, tf_comparison_get_merit(state, chosen)->mean);
  tf_ranks_compare_with_present(state, text);
}

const TfContestKind tf_rank_search_contest = {
    .prepare = prepare_search,
    .configure = tf_ranks_configure,
    .observe = tf_ranks_observe,
    .extend = extend_search,
    .conclude = conclude_search,
    .apply = tf_ranks_apply,
};
