#include "config.h"

#include "tuning/conclusion-text-private.h"

#include "base/text.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

char *
tf_conclusion_describe_scores(const TfComparison *comparison, guint trial)
{
  double score = tf_comparison_get_score(comparison, trial)->mean;

  if (comparison->criterion != TF_METRIC_PRECISION)
    return g_strdup_printf(_("explained variance %.3f"), score);
  if (!tf_comparison_has_factor_precision(comparison))
    return g_strdup_printf(_("held-out quality %.3f"), score);
  return g_strdup_printf(
      _("held-out quality %.3f with the factors alone and %.3f with the whole method"),
      tf_comparison_get_factor_score(comparison, trial)->mean, score);
}

gboolean
tf_conclusion_add_stop(GString *text, const TfComparison *comparison)
{
  if (comparison->was_stopped)
    tf_text_add_sentence(text,
                         _("It was stopped early, so this rests on the fits that had ended."));
  return comparison->was_stopped;
}

/* Returns whether the trials have ranks, and none is higher in `trial` than in `other`. */
static gboolean
has_lower_ranks(const TfComparison *comparison, guint trial, guint other)
{
  const guint *ranks = tf_comparison_get_trial(comparison, trial)->ranks;

  for (guint t = 0; ranks && t < comparison->problem->n_types; t++)
    if (ranks[t] > tf_comparison_get_trial(comparison, other)->ranks[t])
      return FALSE;
  return ranks != NULL;
}

void
tf_conclusion_add_advice(GString *text, const TfComparison *comparison)
{
  guint chosen = comparison->suggestion;
  guint present = comparison->present;

  if (tf_conclusion_add_stop(text, comparison))
    return;
  if (chosen == present)
    tf_text_add_sentence(text, _("That was already the study’s setting."));
  else if (!tf_comparison_is_measured(comparison, present))
    tf_text_add_sentence(text, _("That is suggested, but it could not be compared with the study’s "
                                 "present setting."));
  else if (tf_comparison_beats(comparison, chosen, present))
    tf_text_add_sentence(
        text,
        _("That is suggested, since it predicts clearly better than the present setting (%.3f)."),
        tf_comparison_get_score(comparison, present)->mean);
  else if (tf_comparison_factors_beat(comparison, chosen, present))
    tf_text_add_sentence(
        text,
        _("That is suggested, since its factors are clearly better than those of the present "
          "setting (%.3f)."),
        tf_comparison_get_factor_score(comparison, present)->mean);
  else if (has_lower_ranks(comparison, chosen, present))
    tf_text_add_sentence(
        text,
        _("That is suggested, since it predicts about as well as the present setting (%.3f) "
          "and is quicker to fit."),
        tf_comparison_get_score(comparison, present)->mean);
  else
    tf_text_add_sentence(
        text, _("That is suggested, although the present setting (%.3f) is not clearly worse."),
        tf_comparison_get_score(comparison, present)->mean);
}

void
tf_conclusion_add_doubt(GString *text, const TfComparison *comparison, guint reference)
{
  gboolean is_open = tf_comparison_may_gain(comparison, 0, reference);

  if (tf_conclusion_add_stop(text, comparison))
    return;
  tf_text_add_sentence(text, "%s",
                       is_open ? _("Whether a small gain hides in the noise is inconclusive; more "
                                   "repeats may tell.")
                               : _("There is no reason to change the study."));
}
