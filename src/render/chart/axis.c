#include "config.h"

#include "render/chart/axis.h"

#include <glib/gi18n.h>

#define SMALLEST 1e-150
#define NARROWEST 1e-9 /* of an extent, relative to its values */
#define ROUNDING 1e-6  /* of a step: what a tick may miss an end by */
#define PLAIN_BELOW 1e6
#define PLAIN_FROM 1e-4

gboolean
tf_scale_can_place(TfScale scale, double value)
{
  return tf_is_plottable(value) && (scale != TF_SCALE_LOG || value > SMALLEST);
}

void
tf_extent_include(TfExtent *extent, double value)
{
  if (!tf_is_plottable(value))
    return;
  extent->low = MIN(extent->low, value);
  extent->high = MAX(extent->high, value);
}

TfExtent
tf_extent_widen(TfExtent extent)
{
  double size = MAX(fabs(extent.low), fabs(extent.high));
  if (extent.low > extent.high)
    return (TfExtent){0, 1};
  if (size < SMALLEST)
    return (TfExtent){MIN(extent.low, 0), 1};
  if (extent.high - extent.low > NARROWEST * size)
    return extent;
  return (TfExtent){extent.low - size / 10, extent.high + size / 10};
}

/* Returns the least of 1, 2 and 5 times a power of ten that is not below `step`. */
static double
round_step(double step)
{
  double power = pow(10, floor(log10(step)));
  double leading = step / power - ROUNDING;
  return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static int
exponent_of(double value)
{
  return (int)floor(log10(fabs(value)) + 1e-12);
}

/* Appends a number such as 1.5×10¹² or 10⁻⁶. */
static void
append_scientific(GString *text, double size, int digits)
{
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  int exponent = exponent_of(size * (1 + 0.5 * pow(10, -digits)));
  TfText part;
  g_snprintf(part.text, sizeof part.text, "%.*g", digits, size / pow(10, exponent));
  if (!g_str_equal(part.text, "1"))
    g_string_append_printf(text, "%s×", part.text);
  g_string_append(text, "10");
  g_snprintf(part.text, sizeof part.text, "%d", exponent);
  for (const char *digit = part.text; *digit; digit++)
    g_string_append(text, *digit == '-' ? "⁻" : raised[*digit - '0']);
}

/* `precision` is the power of ten of the last digit. `size` decides the notation, so that all the
 * labels of an axis share one. */
static TfText
format(TfScale scale, double value, int precision, double size)
{
  if (scale == TF_SCALE_PERCENT) {
    TfText number = format(TF_SCALE_LINEAR, 100 * value, precision + 2, 100 * size);
    TfText percent;
    /* Translators: a percentage; %s is the number. */
    g_snprintf(percent.text, sizeof percent.text, _("%s%%"), number.text);
    return percent;
  }
  g_autoptr(GString) text = g_string_new(value < 0 ? "−" : "");
  if (value == 0)
    g_string_assign(text, "0");
  else if (size >= PLAIN_BELOW || size < PLAIN_FROM)
    append_scientific(text, fabs(value), MAX(exponent_of(value) - precision + 1, 1));
  else
    g_string_append_printf(text, "%'.*f", MAX(-precision, 0), fabs(value));
  TfText result;
  g_strlcpy(result.text, text->str, sizeof result.text);
  return result;
}

TfText
tf_scale_format(TfScale scale, double value, int digits)
{
  if (!tf_is_plottable(value))
    return (TfText){"–"};
  if (fabs(value) < SMALLEST)
    return format(scale, 0, 0, 0);
  int precision = exponent_of(value) - digits + 1;
  if (value == floor(value))
    precision = MAX(precision, 0);
  return format(scale, value, precision, fabs(value));
}

static void
add_tick(TfAxisTicks *ticks, double value, int precision, double size)
{
  if (ticks->n_ticks == TF_MAX_TICKS)
    return;
  ticks->ticks[ticks->n_ticks] = value;
  ticks->labels[ticks->n_ticks++] = format(ticks->scale, value, precision, size);
}

static void
place_evenly(TfAxisTicks *ticks, guint max_ticks)
{
  double step = round_step((ticks->to - ticks->from) / (max_ticks + 1));
  double first;
  guint count;
  if (ticks->scale == TF_SCALE_WHOLE)
    step = MAX(step, 1);
  for (;;) {
    first = ceil(ticks->from / step - ROUNDING);
    count = (guint)(floor(ticks->to / step + ROUNDING) - first + 1);
    if (count <= max_ticks)
      break;
    step = round_step(1.5 * step);
  }
  double size = MAX(fabs(ticks->from), fabs(ticks->to));
  for (guint i = 0; i < count; i++)
    add_tick(ticks, (first + i) * step, exponent_of(step), size);
}

/* Places ticks at each digit of `leads` times every `stride`-th power of ten. Returns FALSE if
 * there would be too many. */
static gboolean
place_at_powers(TfAxisTicks *ticks, const char *leads, int stride, guint max_ticks)
{
  ticks->n_ticks = 0;
  for (int power = exponent_of(ticks->from); power <= exponent_of(ticks->to); power++)
    for (const char *lead = leads; *lead && power % stride == 0; lead++) {
      double value = (*lead - '0') * pow(10, power);
      if (value < ticks->from * (1 - ROUNDING) || value > ticks->to * (1 + ROUNDING))
        continue;
      if (ticks->n_ticks == max_ticks)
        return FALSE;
      add_tick(ticks, value, power, value);
    }
  return TRUE;
}

static void
place_logarithmically(TfAxisTicks *ticks, guint max_ticks)
{
  /* Within less than a decade, powers would leave the axis almost bare. */
  if (ticks->to < 8 * ticks->from) {
    place_evenly(ticks, MAX(max_ticks * 2 / 3, 3));
    return;
  }
  if (place_at_powers(ticks, "125", 1, max_ticks) || place_at_powers(ticks, "13", 1, max_ticks))
    return;
  int stride = 1;
  while (!place_at_powers(ticks, "1", stride, max_ticks))
    stride++;
}

TfAxisTicks
tf_axis_ticks_make(TfScale scale, TfExtent data, TfExtent fixed, double margin, guint max_ticks)
{
  gboolean is_log = scale == TF_SCALE_LOG;
  TfExtent all = {MIN(data.low, fixed.low), MAX(data.high, fixed.high)};
  if (is_log && all.low > all.high)
    all = (TfExtent){1, 10};
  all = tf_extent_widen(all);

  double below = all.low == fixed.low ? 0 : margin;
  double above = all.high == fixed.high ? 0 : margin;
  TfAxisTicks ticks = {.scale = scale};
  max_ticks = CLAMP(max_ticks, 3, TF_MAX_TICKS);
  if (is_log) {
    ticks.from = all.low / pow(all.high / all.low, below);
    ticks.to = all.high * pow(all.high / all.low, above);
    place_logarithmically(&ticks, max_ticks);
  } else {
    ticks.from = all.low - below * (all.high - all.low);
    ticks.to = all.high + above * (all.high - all.low);
    place_evenly(&ticks, max_ticks);
  }
  return ticks;
}

double
tf_axis_ticks_locate(const TfAxisTicks *ticks, double value)
{
  if (ticks->scale != TF_SCALE_LOG)
    return (value - ticks->from) / (ticks->to - ticks->from);
  double start = log(ticks->from);
  return (log(MAX(value, SMALLEST)) - start) / (log(ticks->to) - start);
}
