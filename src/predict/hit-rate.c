#include "predict/hit-rate.h"

#include <math.h>

const char *
tf_hit_curve_get_basis_key(const TfHitCurve *curve)
{
  if (curve->count == 0)
    return NULL;
  return curve->basis == TF_RATE_FROM_TIME ? "pairs_added_later" : "hidden_known_pairs";
}

double
tf_hit_curve_get_rate(const TfHitCurve *curve, double score)
{
  if (!curve || curve->count == 0 || isnan(score))
    return NAN;

  /* The curve stays flat past its ends: nothing was measured there. */
  guint below = curve->count - 1;
  if (score >= curve->scores[below])
    return curve->rates[below];
  while (below > 0 && score < curve->scores[below])
    below--;
  if (score <= curve->scores[below])
    return curve->rates[below];

  double along = (score - curve->scores[below]) / (curve->scores[below + 1] - curve->scores[below]);
  return curve->rates[below] + along * (curve->rates[below + 1] - curve->rates[below]);
}

double
tf_calibration_get_rate(const TfCalibration *calibration, double score, gboolean is_annotated)
{
  return calibration
             ? tf_hit_curve_get_rate(tf_calibration_get_curve(calibration, is_annotated), score)
             : NAN;
}
