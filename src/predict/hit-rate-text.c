#include "config.h"

#include "predict/hit-rate-text.h"

#include "base/inflect.h"

#include <glib/gi18n.h>

const char *
tf_explain_hit_rate(const TfHitCurve *curve)
{
  if (curve->basis == TF_RATE_FROM_TIME)
    return _("The share of candidates with such a score that were added later, in a check against "
             "time. Any evidence that the target accepts counted, not only experiments, and an "
             "untested pair was a miss.");
  return _("The share of candidates with such a score that were known pairs, hidden for the check. "
           "Discovering is harder, so this is not the chance that an experiment succeeds.");
}

const char *
tf_explain_hit_rate_briefly(const TfHitCurve *curve)
{
  return curve->basis == TF_RATE_FROM_TIME
             ? _("Hit rates were measured on pairs that were added later.")
             : _("Hit rates were measured on hidden known pairs, not on discoveries.");
}

char *
tf_explain_unannotated_rate(const TfCalibration *calibration, const char *row_type,
                            const char *column_type)
{
  g_autofree char *rows = tf_inflect(row_type, TF_MANY);
  g_autofree char *column = tf_inflect(column_type, 1);

  if (calibration->unannotated.basis == TF_RATE_FROM_TIME)
    /* Translators: here and in the next two, the values are such as "genes" and "GO term". */
    return g_strdup_printf(
        _("For %s with no known %s, the rate comes from what these gained later."), rows, column);
  if (calibration->is_from_release_1)
    return g_strdup_printf(
        _("For %s with no known %s, the rate was measured by hiding annotated ones. That "
          "overstates it, since most have nothing to find."),
        rows, column);
  return g_strdup_printf(
      _("For %s with no known %s, the rate is measured by hiding annotated ones, and "
        "allows for most having nothing to find."),
      rows, column);
}
