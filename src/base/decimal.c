#include "base/decimal.h"

#include <float.h>
#include <math.h>

#define LARGEST_SCALE 27 /* 5^27 still fits 64 bits */
#define LOWEST_PLAIN_EXPONENT (-4)

/* The number digits × 10^(exponent + 1 − count), where `digits` has `count` digits. */
typedef struct {
  guint64 digits;
  int count;
  int exponent;
} Decimal;

static guint64
raise_to(guint64 base, int exponent)
{
  guint64 power = 1;

  for (; exponent > 0; exponent /= 2, base *= base)
    power *= exponent % 2 ? base : 1;
  return power;
}

/* Computes the whole part of value × 10^scale, and whether the rest rounds it up, with ties to
 * even. With value = m × 2^e, that is m × 5^scale shifted by e + scale, which 128 bits hold
 * exactly. Returns FALSE if `scale` is out of range or the compiler has no such integers. */
static gboolean
scale_exactly(double value, int scale, guint64 *whole, gboolean *rounds_up)
{
#ifdef __SIZEOF_INT128__
  if (scale < 0 || scale > LARGEST_SCALE)
    return FALSE;

  int exponent;
  guint64 mantissa = (guint64)(frexp(value, &exponent) * 0x1p53);
  __uint128_t product = (__uint128_t)mantissa * raise_to(5, scale);
  int shift = DBL_MANT_DIG - exponent - scale;
  if (shift <= 0) {
    *whole = (guint64)(product << -shift);
    *rounds_up = FALSE;
    return TRUE;
  }

  __uint128_t half = (__uint128_t)1 << (shift - 1);
  __uint128_t rest = product & (2 * half - 1);
  *whole = (guint64)(product >> shift);
  *rounds_up = rest > half || (rest == half && *whole % 2);
  return TRUE;
#else
  return FALSE;
#endif
}

/* Rounds `value` to `count` significant digits. Returns FALSE for a value that is very small, or
 * has more than `count` digits before its point. */
static gboolean
round_positive(double value, int count, Decimal *decimal)
{
  guint64 limit = raise_to(10, count);
  int exponent = (int)floor(ilogb(value) * G_LOG_2_BASE_10); /* right, or one too low */
  guint64 whole;
  gboolean rounds_up;

  if (!scale_exactly(value, count - 1 - exponent, &whole, &rounds_up) ||
      (whole >= limit && !scale_exactly(value, count - 1 - ++exponent, &whole, &rounds_up)))
    return FALSE;
  whole += rounds_up;
  *decimal = whole == limit ? (Decimal){1, 1, exponent + 1} : (Decimal){whole, count, exponent};
  return TRUE;
}

/* Writes the digits with `before` of them ahead of the point, and no zero at a fraction's end. */
static char *
put_digits(char *at, Decimal decimal, int before)
{
  for (; decimal.count > MAX(before, 1) && decimal.digits % 10 == 0; decimal.count--)
    decimal.digits /= 10;
  for (; decimal.count < before; decimal.count++)
    decimal.digits *= 10;

  int after = decimal.count - before;
  char *end = at + MAX(before, 1) + (after > 0) + after;
  for (char *c = end; c-- > at;) {
    if (after > 0 && c == end - after - 1) {
      *c = '.';
    } else {
      *c = (char)('0' + decimal.digits % 10);
      decimal.digits /= 10;
    }
  }
  return end;
}

static char *
put_exponent(char *at, int exponent)
{
  *at++ = 'e';
  *at++ = exponent < 0 ? '-' : '+';
  *at++ = (char)('0' + ABS(exponent) / 10);
  *at++ = (char)('0' + ABS(exponent) % 10);
  return at;
}

gsize
tf_decimal_format(char *text, double value, int digits)
{
  Decimal decimal = {0, 1, 0};
  char *at = text;

  digits = CLAMP(digits, 1, DBL_DECIMAL_DIG);
  if (value != 0 && !(isfinite(value) && round_positive(fabs(value), digits, &decimal))) {
    const char format[] = {'%', '.', (char)('0' + digits / 10), (char)('0' + digits % 10), 'g', 0};

    return strlen(g_ascii_formatd(text, TF_DECIMAL_SIZE, format, value));
  }
  if (signbit(value))
    *at++ = '-';
  if (decimal.exponent < LOWEST_PLAIN_EXPONENT || decimal.exponent >= digits)
    at = put_exponent(put_digits(at, decimal, 1), decimal.exponent);
  else
    at = put_digits(at, decimal, decimal.exponent + 1);
  *at = '\0';
  return at - text;
}
