#include "predict/hit-rate.h"

#include <math.h>

double
tf_calibration_get_rate(const TfCalibration *calibration, double score, gboolean is_annotated)
{
  if (!calibration || isnan(score))
    return NAN;

  const TfHitCurve *curve = is_annotated ? &calibration->annotated : &calibration->unannotated;
  if (curve->count == 0)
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
