#include "config.h"

#include "tuning/rank-choice-private.h"

#include "base/text.h"
#include "tuning/conclusion-text-private.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

static const guint *
get_ranks(const TfComparison *state, guint trial)
{
  return tf_comparison_get_trial(state, trial)->ranks;
}

/* Returns the binary logarithm of the product of the trial's ranks. */
static double
measure_size(const TfComparison *state, guint trial)
{
  double size = 0;

  for (guint t = 0; t < state->problem->n_types; t++)
    size += log2(get_ranks(state, trial)[t]);
  return size;
}

static TfRepeatStats
measure_loss(const TfComparison *state, guint trial, guint best)
{
  return tf_repeat_stats_subtract(tf_comparison_get_factor_score(state, best),
                                  tf_comparison_get_factor_score(state, trial));
}

static gboolean
is_loss_negligible(const TfComparison *state, guint trial, guint best)
{
  double highest = tf_comparison_get_factor_score(state, best)->mean;
  double doublings = fabs(measure_size(state, best) - measure_size(state, trial));

  return measure_loss(state, trial, best).mean <=
         MAX(TF_LEAST_GAIN, TF_NEGLIGIBLE_SHARE * highest * MIN(doublings, 1));
}

static gboolean
is_close(const TfComparison *state, guint trial, guint best)
{
  TfRepeatStats loss = measure_loss(state, trial, best);

  return is_loss_negligible(state, trial, best) ||
         loss.mean <= tf_repeat_stats_get_standard_error(&loss);
}

static guint
find_smallest_close(const TfComparison *state, guint first, gboolean only_unbeaten)
{
  guint best = tf_comparison_find_best_factors(state, 0, only_unbeaten);
  guint smallest = tf_comparison_find_best_factors(state, first, only_unbeaten);

  for (guint t = first; smallest != TF_NONE && t < state->trials->len; t++)
    if (tf_comparison_is_measured(state, t) &&
        measure_size(state, t) < measure_size(state, smallest) && is_close(state, t, best) &&
        !(only_unbeaten && tf_comparison_is_beaten(state, t)))
      smallest = t;
  return smallest;
}

guint
tf_ranks_choose(const TfComparison *state, guint first)
{
  return find_smallest_close(state, first, TRUE);
}

/* Where a trial lies in the ranges, in rising order of how much that matters to the user. */
typedef enum {
  PLACE_INSIDE,
  PLACE_AT_LIMIT,     /* at an upper end, beyond which nothing can be fitted */
  PLACE_AT_END,       /* at an upper end that could be higher */
  PLACE_BELOW_PRESENT /* at an upper end that is below the study's own rank */
} Place;

static Place
locate_in_range(const TfComparison *state, const TfPlan *plan, guint trial,
                const TfRankRange *range)
{
  guint rank = get_ranks(state, trial)[range->type];

  for (guint t = 0; t < state->trials->len; t++)
    if (tf_comparison_is_measured(state, t) && get_ranks(state, t)[range->type] > rank)
      return PLACE_INSIDE;
  if (rank < range->highest || rank >= plan->limits[range->type])
    return PLACE_AT_LIMIT;
  return rank < plan->ranks[range->type] ? PLACE_BELOW_PRESENT : PLACE_AT_END;
}

static Place
locate(const TfComparison *state, const TfPlan *plan, guint trial)
{
  const TfRankRange *ranges = state->request.ranges;
  Place first = locate_in_range(state, plan, trial, &ranges[0]);

  if (state->request.kind != TF_COMPARE_RANK_GRID)
    return first;

  Place second = locate_in_range(state, plan, trial, &ranges[1]);
  return MAX(first, second);
}

static char *
name_trial(const TfComparison *state, guint index)
{
  const TfTrial *trial = tf_comparison_get_trial(state, index);

  if (state->request.kind == TF_COMPARE_RANK_GRID)
    return g_strdup_printf(_("“%s”"), trial->label);
  /* Translators: this stands inside a sentence, such as "The factors improve up to rank 40". */
  return g_strdup_printf(_("rank %u"), trial->ranks[trial->varied]);
}

/* Says how the factors' quality runs around `chosen`. With `may_gain`, a higher rank is usefully
 * better in the mean, but not beyond the noise. */
static void
describe_curve(const TfComparison *state, guint chosen, Place place, gboolean may_gain,
               GString *text)
{
  g_autofree char *name = name_trial(state, chosen);
  g_autofree char *scores = tf_conclusion_describe_scores(state, chosen);

  if (place == PLACE_AT_LIMIT)
    /* Translators: the first %s is like "rank 40", and the second like "held-out quality 0.251". */
    tf_text_add_sentence(text, _("The factors improve up to %s, as high as can be fitted (%s)."),
                         name, scores);
  else if (place != PLACE_INSIDE)
    tf_text_add_sentence(
        text, _("The factors are still improving at %s, where the range ends (%s)."), name, scores);
  else if (may_gain)
    tf_text_add_sentence(text, _("The factors reach their best, within the noise, at %s (%s)."),
                         name, scores);
  else if (chosen == 0)
    tf_text_add_sentence(
        text, _("The factors are at their best already at %s, where the range begins (%s)."), name,
        scores);
  else
    tf_text_add_sentence(text,
                         _("The factors improve up to %s, and no higher rank does better (%s)."),
                         name, scores);
}

static void
describe_conflict(const TfComparison *state, guint level, guint chosen, GString *text)
{
  g_autofree char *passed = name_trial(state, level);
  g_autofree char *name = name_trial(state, chosen);
  g_autofree char *scores = tf_conclusion_describe_scores(state, chosen);

  tf_text_add_sentence(text,
                       _("The factors alone would call for %s, but the whole method is clearly "
                         "worse there, so the best choice is %s (%s)."),
                       passed, name, scores);
}

void
tf_ranks_conclude_range(TfComparison *state, const TfPlan *plan, GString *text)
{
  guint chosen = tf_ranks_choose(state, 0);
  guint level = find_smallest_close(state, 0, FALSE);

  if (state->was_stopped && !tf_comparison_has_tried_all(state)) {
    tf_text_add_sentence(text, _("It was stopped early, before every rank had been fitted twice, "
                                 "so none is suggested."));
    return;
  }
  if (chosen == TF_NONE || !tf_comparison_trials_differ(state, 0)) {
    guint reference = tf_comparison_is_measured(state, state->present) ? state->present : level;
    g_autofree char *scores = tf_conclusion_describe_scores(state, reference);

    tf_text_add_sentence(text,
                         _("No rank in this range predicts better than another beyond the "
                           "noise (%s), so none is suggested."),
                         scores);
    tf_conclusion_add_doubt(text, state, reference);
    return;
  }

  guint best = tf_comparison_find_best_factors(state, 0, TRUE);
  gboolean may_gain = !is_loss_negligible(state, chosen, best);
  if (chosen != level && tf_comparison_has_factor_precision(state))
    describe_conflict(state, level, chosen, text);
  else
    describe_curve(state, chosen, locate(state, plan, chosen), may_gain, text);

  Place place = locate(state, plan, may_gain ? best : chosen);
  if (place != PLACE_BELOW_PRESENT)
    state->suggestion = chosen;
  if (place < PLACE_AT_END)
    tf_conclusion_add_advice(text, state);
  else if (!tf_conclusion_add_stop(text, state))
    tf_text_add_sentence(
        text, "%s",
        place == PLACE_AT_END
            ? _("That is suggested for now, but a range that reaches higher may find better.")
            : _("The study’s own rank is higher still, so none is suggested."));
}
