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

void
tf_conclusion_add_advice(GString *text, const TfComparison *comparison)
{
  guint chosen = comparison->suggestion;
  guint present = comparison->present;

  if (tf_conclusion_add_stop(text, comparison))
    return;
  if (chosen == present)
    tf_text_add_sentence(text, _("That is what the study uses now."));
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
  else
    tf_text_add_sentence(
        text, _("That is suggested, although the present setting (%.3f) is not clearly worse."),
        tf_comparison_get_score(comparison, present)->mean);
}

static gboolean
may_gain(const TfComparison *comparison, guint trial, guint reference)
{
  return trial != reference && tf_comparison_is_measured(comparison, trial) &&
         !(tf_comparison_rules_out_gain(tf_comparison_get_score(comparison, trial),
                                        tf_comparison_get_score(comparison, reference)) &&
           tf_comparison_rules_out_gain(tf_comparison_get_factor_score(comparison, trial),
                                        tf_comparison_get_factor_score(comparison, reference)));
}

void
tf_conclusion_add_doubt(GString *text, const TfComparison *comparison, guint reference)
{
  gboolean is_open = FALSE;

  if (tf_conclusion_add_stop(text, comparison))
    return;
  for (guint t = 0; t < comparison->trials->len; t++)
    is_open |= may_gain(comparison, t, reference);
  tf_text_add_sentence(text, "%s",
                       is_open ? _("Whether a small gain hides in the noise is inconclusive; more "
                                   "repeats may tell.")
                               : _("There is no reason to change the study."));
}
