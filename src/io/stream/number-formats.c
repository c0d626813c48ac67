#include "io/stream/number-formats-private.h"

#include <float.h>
#include <math.h>

#define LAST_DAY 2958465 /* 31 December 9999 */

void
tf_number_formats_init(TfNumberFormats *formats)
{
  *formats = (TfNumberFormats){
      .defined = g_hash_table_new(NULL, NULL),
      .styles = g_array_new(FALSE, FALSE, sizeof(guint)),
  };
}

void
tf_number_formats_clear(TfNumberFormats *formats)
{
  g_hash_table_unref(formats->defined);
  g_array_unref(formats->styles);
}

/* Returns whether `pattern` matches outside quotes and brackets. */
static gboolean
has_field(const char *code, const char *pattern)
{
  g_autofree char *whole =
      g_strdup_printf("^(\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|[^\"[\\\\_*])*?(%s)", pattern);

  return g_regex_match_simple(whole, code, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

void
tf_number_formats_define(TfNumberFormats *formats, guint id, const char *code)
{
  /* Excel in German writes the name "Standard" for a format with no fields. */
  TfShows shows = g_ascii_strcasecmp(code, "standard") == 0
                      ? 0
                      : (has_field(code, "d|y|mmm") ? TF_SHOWS_DATE : 0) |
                            (has_field(code, ":mm|m:ss") ? TF_SHOWS_TIME : 0);

  g_hash_table_insert(formats->defined, GUINT_TO_POINTER(id), GUINT_TO_POINTER(shows));
}

TfShows
tf_number_formats_get(const TfNumberFormats *formats, guint style)
{
  guint id = style < formats->styles->len ? g_array_index(formats->styles, guint, style) : 0;
  gpointer shows;

  if (g_hash_table_lookup_extended(formats->defined, GUINT_TO_POINTER(id), NULL, &shows))
    return GPOINTER_TO_UINT(shows);
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58))
    return TF_SHOWS_DATE;
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
    return TF_SHOWS_TIME;
  return id == 22 ? TF_SHOWS_DATE | TF_SHOWS_TIME : 0;
}

/* Day 1 is 1 January 1900, with a leap day too many. */
gboolean
tf_number_formats_write_date(const TfNumberFormats *formats, double day, TfText *text)
{
  GDate date;

  if (!(day >= 1 && day <= LAST_DAY))
    return FALSE;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&date, (guint)day + (formats->from_1904 ? 1462 : day < 60));
  g_snprintf(text->text, sizeof text->text, "%04d-%02d-%02d", g_date_get_year(&date),
             g_date_get_month(&date), g_date_get_day(&date));
  return TRUE;
}

gboolean
tf_workbook_number_is_whole(double value)
{
  return value == trunc(value) && fabs(value) < ldexp(1, DBL_MANT_DIG);
}

TfText
tf_workbook_number_format(double value)
{
  return tf_text_number(value, tf_workbook_number_is_whole(value) ? TF_ALL_DIGITS : DBL_DIG);
}
