#include "fit/regression/blend.h"

#include <math.h>

#define USUAL_SHARE 0.3   /* of the rules */
#define USUAL_HITS 30.0   /* the usual blend weighs as much as so many hidden pairs */
#define LARGEST_SHARE 0.9 /* or an object whose terms imply nothing would get nothing */

void
tf_blend_sums_add(TfBlendSums *sums, double linear, double rules, double hidden)
{
  sums->ll += linear * linear;
  sums->lr += linear * rules;
  sums->rr += rules * rules;
  sums->lh += linear * hidden;
  sums->rh += rules * hidden;
  sums->pairs++;
  sums->hits += hidden != 0;
}

TfBlend
tf_blend_fit(const TfBlendSums *sums, double unannotated_scale)
{
  /* Cramer's rule gives both weights times the determinant, which cancels in the share. */
  double of_linear = fmax(sums->lh * sums->rr - sums->rh * sums->lr, 0);
  double of_rules = fmax(sums->rh * sums->ll - sums->lh * sums->lr, 0);
  double trust = sums->hits / (sums->hits + USUAL_HITS);
  double share = of_rules / (of_linear + of_rules);

  share = isfinite(share) ? trust * fmin(share, LARGEST_SHARE) + (1 - trust) * USUAL_SHARE
                          : USUAL_SHARE;

  /* The blend times this slope is the chance that a pair was hidden. */
  double rest = 1 - share;
  double slope = (rest * sums->lh + share * sums->rh) /
                 (rest * rest * sums->ll + 2 * rest * share * sums->lr + share * share * sums->rr);
  gboolean is_lowered =
      slope > unannotated_scale && isfinite(slope) && 2 * sums->hits < sums->pairs;

  double unannotated = is_lowered ? pow(unannotated_scale / slope, trust) : 1;
  return (TfBlend){{(float)rest, (float)share}, {(float)unannotated, 0}};
}
