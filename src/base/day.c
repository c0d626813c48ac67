#include "base/day.h"

#include <stdio.h>

#define FIRST_YEAR 1900
#define LAST_YEAR 2999

/* Reads exactly `count` digits and moves `*text` past them. Returns 0 if there are fewer. */
static guint
take_digits(const char **text, guint count)
{
  guint number = 0;

  for (guint i = 0; i < count; i++, (*text)++) {
    if (!g_ascii_isdigit(**text))
      return 0;
    number = 10 * number + (guint)(**text - '0');
  }
  return number;
}

static gboolean
take_hyphen(const char **text)
{
  gboolean is_there = **text == '-';

  *text += is_there;
  return is_there;
}

static TfDay
make_day(guint year, guint month, guint day)
{
  gboolean is_valid = year >= FIRST_YEAR && year <= LAST_YEAR && g_date_valid_dmy(day, month, year);

  return is_valid ? (year * 100 + month) * 100 + day : 0;
}

TfDay
tf_day_parse(const char *text)
{
  guint year = take_digits(&text, 4);
  gboolean has_hyphens = take_hyphen(&text);
  guint month = take_digits(&text, 2);

  if (take_hyphen(&text) != has_hyphens)
    return 0;

  guint day = take_digits(&text, 2);
  return !*text || *text == 'T' || *text == ' ' ? make_day(year, month, day) : 0;
}

TfDay
tf_day_parse_period(const char *text)
{
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  const char *rest = trimmed;
  guint year = take_digits(&rest, 4);
  guint month = take_hyphen(&rest) ? take_digits(&rest, 2) : G_DATE_DECEMBER;

  if (*rest)
    return strpbrk(trimmed, "T ") ? 0 : tf_day_parse(trimmed);
  return make_day(year, month, 1) ? make_day(year, month, g_date_get_days_in_month(month, year))
                                  : 0;
}

TfText
tf_day_format(TfDay day)
{
  TfText result;

  snprintf(result.text, sizeof result.text, "%04u-%02u-%02u", day / 10000, day / 100 % 100,
           day % 100);
  return result;
}
