#pragma once

#include "base/text.h"
#include "render/chart/chart.h"

#include <math.h>

#define TF_MAX_TICKS 12

/* The least and the greatest of some numbers; `low` is above `high` while there are none. */
typedef struct {
  double low;
  double high;
} TfExtent;

#define TF_EXTENT_EMPTY ((TfExtent){INFINITY, -INFINITY})

/* Finite, and far enough from overflow for differences and margins to be so too. */
static inline gboolean
tf_is_plottable(double value)
{
  return fabs(value) < 1e150;
}

gboolean tf_scale_can_place(TfScale scale, double value);

/* Ignores what is not plottable. */
void tf_extent_include(TfExtent *extent, double value);

/* The same extent, or one around it if it is empty or too narrow to divide. */
TfExtent tf_extent_widen(TfExtent extent);

/* An axis laid out: the values at its ends, and round ticks between them. */
typedef struct {
  TfScale scale;
  double from;
  double to;
  guint n_ticks;
  double ticks[TF_MAX_TICKS];
  TfText labels[TF_MAX_TICKS];
} TfAxisTicks;

/* Covers `data` with a margin of that share at each end. An end that stays within `fixed`, which
 * may be empty, lies exactly there instead. There are at most `max_ticks` ticks, or 3. */
TfAxisTicks tf_axis_ticks_make(TfScale scale, TfExtent data, TfExtent fixed, double margin,
                               guint max_ticks);

/* 0 at `from` and 1 at `to`. */
double tf_axis_ticks_locate(const TfAxisTicks *ticks, double value);

/* For people, in their locale, with about `digits` significant digits. */
TfText tf_scale_format(TfScale scale, double value, int digits);
