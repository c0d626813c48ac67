/* Blends two estimates of a pair: that of the linear model and that of the rules on the object's
 * other terms. Which is worth more differs from study to study, so the weights are learnt. */

#pragma once

#include <glib.h>

typedef struct {
  float linear;
  float rules;
} TfBlendWeights;

typedef struct {
  TfBlendWeights annotated;   /* not negative; they add up to 1 */
  TfBlendWeights unannotated; /* the linear model alone, with a weight of at most 1 */
} TfBlend;

/* The normal equations for the hidden pairs h on the linear model l and the rules r. They start as
 * zeros. */
typedef struct {
  double ll, lr, rr, lh, rh;
  double pairs;
  double hits;
} TfBlendSums;

/* Adds one unknown pair of an annotated object. `hidden` is its value if it was hidden, and
 * otherwise 0. */
void tf_blend_sums_add(TfBlendSums *sums, double linear, double rules, double hidden);

/* Returns the blend by non-negative least squares. Few hidden pairs move it little from a usual
 * blend. The unannotated objects are put on the scale of the others, as the stacker does with
 * `unannotated_scale`, unless most unknown pairs were hidden ones, as in a table of measurements.
 */
TfBlend tf_blend_fit(const TfBlendSums *sums, double unannotated_scale);
