/* Chooses the range and the ticks of a chart's axis, and formats the numbers on it. */

#pragma once

#include "base/text.h"
#include "render/chart/chart.h"

#include <math.h>

#define TF_MAX_TICKS 12

/* An extent holds the least and the greatest of some numbers. `low` is above `high` while there are
 * none. */
typedef struct {
  double low;
  double high;
} TfExtent;

#define TF_EXTENT_EMPTY ((TfExtent){INFINITY, -INFINITY})

/* Returns whether `value` is finite, and far enough from overflow for differences and margins to be
 * finite too. */
static inline gboolean
tf_is_plottable(double value)
{
  return fabs(value) < 1e150;
}

/* Returns whether `value` is plottable and, on a logarithmic scale, positive. */
gboolean tf_scale_can_place(TfScale scale, double value);

/* Extends `extent` to cover `value`, unless that is not plottable. */
void tf_extent_include(TfExtent *extent, double value);

/* Returns `extent`, or a wider one if it is empty or too narrow to divide into ticks. */
TfExtent tf_extent_widen(TfExtent extent);

/* This holds the values at an axis' two ends, and the labelled ticks between them. */
typedef struct {
  TfScale scale;
  double from;
  double to;
  guint n_ticks;
  double ticks[TF_MAX_TICKS];
  TfText labels[TF_MAX_TICKS];
} TfAxisTicks;

/* Returns an axis that covers `data` and `fixed`, either of which may be empty. Each end is
 * extended by the share `margin` of the span, unless `fixed` sets that end. `max_ticks` is clamped
 * to between 3 and TF_MAX_TICKS.
 *
 * Evenly spaced ticks are 1, 2 or 5 times a power of ten apart, after Heckbert, "Nice numbers for
 * graph labels", Graphics Gems (1990). */
TfAxisTicks tf_axis_ticks_make(TfScale scale, TfExtent data, TfExtent fixed, double margin,
                               guint max_ticks);

/* Returns the position of `value` along the axis: 0 at `from` and 1 at `to`. */
double tf_axis_ticks_locate(const TfAxisTicks *ticks, double value);

/* Formats `value` in the user's locale, with about `digits` significant digits. A value that is not
 * plottable becomes a dash. */
TfText tf_scale_format(TfScale scale, double value, int digits);
