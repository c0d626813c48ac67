#include "io/parse/number.h"

#include "base/text.h"

#include <math.h>

#define LONGEST_NUMBER 400 /* 1e308 written out */
#define MOST_DIGITS 19     /* that cannot overflow 64 bits */
#define GROUP_MARK '_'

/* Clinger (1990), "How to read floating point numbers accurately": digits below 2^53 and a power of
 * ten up to 10^22 are both exact, so one multiplication or division rounds correctly. */
#define LARGEST_EXACT_DIGITS (G_GUINT64_CONSTANT(1) << 53)
static const double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* A space has become GROUP_MARK by the time these are compared. */
static const char *const missing_words[] = {
    "",        "na",      "n/a",  "#n/a", "#na", "nan", "-nan", "null", "none",
    "nil",     "?",       "-",    "--",   "---", ".",   "nd",   "n.d.", "n.a.",
    "missing", "no_data", "<na>", "#nv",  "\\n", "~",   NULL,
};
static const char *const infinite_words[] = {
    "inf",   "-inf",  "+inf",   "infinity", "-infinity", "+infinity", "#div/0!",
    "#num!", "#ref!", "#name?", "#value!",  "#null!",    NULL,
};
static const char *const true_words[] = {"true", "yes", NULL};
static const char *const false_words[] = {"false", "no", NULL};

static inline gboolean
is_digit(char c)
{
  return c >= '0' && c <= '9';
}

static inline const char *
take_digits(const char *at, guint64 *digits, gsize *count)
{
  for (; is_digit(*at); at++, ++*count)
    *digits = *digits * 10 + (guint)(*at - '0');
  return at;
}

static double
parse_slowly(const char *text)
{
  char copy[LONGEST_NUMBER];

  g_strlcpy(copy, text, sizeof copy);
  return g_ascii_strtod(g_strdelimit(copy, ",", '.'), NULL);
}

/* Parses digits with at most a sign, one decimal `mark` and an exponent. */
static inline gboolean
parse_plain(const char *text, char mark, double *value)
{
  const char *at = text + (*text == '-' || *text == '+');
  guint64 digits = 0;
  gsize count = 0;
  gssize power = 0;

  at = take_digits(at, &digits, &count);
  if (mark && *at == mark) {
    const char *fraction = at + 1;

    at = take_digits(fraction, &digits, &count);
    power = fraction - at;
  }
  if (count == 0)
    return FALSE;
  if (*at == 'e' || *at == 'E') {
    gboolean negative = at[1] == '-';
    guint64 exponent = 0;
    gsize length = 0;

    at = take_digits(at + 1 + (negative || at[1] == '+'), &exponent, &length);
    if (length == 0 || length > 4)
      return FALSE;
    power += negative ? -(gssize)exponent : (gssize)exponent;
  }
  if (*at || at - text >= LONGEST_NUMBER)
    return FALSE;
  if (count > MOST_DIGITS || digits > LARGEST_EXACT_DIGITS ||
      ABS(power) >= (gssize)G_N_ELEMENTS(exact_powers)) {
    *value = parse_slowly(text);
    return TRUE;
  }
  *value = power < 0 ? (double)digits / exact_powers[-power] : (double)digits * exact_powers[power];
  if (*text == '-')
    *value = -*value;
  return TRUE;
}

/* Copies `text` with typographic minus signs as plain ones, and each kind of space or apostrophe
 * as GROUP_MARK. FALSE if it has any other character that is not ASCII. */
static gboolean
simplify(const char *text, char *out)
{
  gsize length = 0;

  for (const char *at = text; *at; length++) {
    gunichar c = g_utf8_get_char_validated(at, -1);

    if (c > 0x10ffff) /* a byte of a Windows code page */
      c = (guchar)*at++;
    else
      at = g_utf8_next_char(at);
    if (c == 0x2212 || c == 0x2013)
      c = '-';
    else if (g_unichar_isspace(c) || c == '\'' || c == 0x2019)
      c = GROUP_MARK;
    else if (c == GROUP_MARK || c > 0x7f)
      return FALSE;
    if (length + 1 == LONGEST_NUMBER)
      return FALSE;
    out[length] = (char)c;
  }
  while (length && out[length - 1] == GROUP_MARK)
    length--;
  out[length] = '\0';
  return TRUE;
}

/* Parses a number whose thousands may be grouped, by spaces or by the mark that is not `mark`. */
static gboolean
parse_grouped(const char *text, char mark, double *value)
{
  char plain[LONGEST_NUMBER];
  const char other = mark == '.' ? ',' : '.';
  gsize sign = *text == '-' || *text == '+';
  gsize length = sign + strspn(text + sign, "0123456789");
  const char *at = text + length;

  memcpy(plain, text, length);
  if (length > sign && length - sign <= 3 && text[sign] != '0')
    for (; (*at == other || *at == GROUP_MARK) && strspn(at + 1, "0123456789") == 3; at += 4) {
      memcpy(plain + length, at + 1, 3);
      length += 3;
    }
  g_strlcpy(plain + length, at, sizeof plain - length);
  return parse_plain(plain, mark, value);
}

/* Tries both marks, and learns from a number that only one of them explains. */
static TfNumberKind
read_either_way(TfNumberStyle *style, const char *text, double *value)
{
  double with_point = NAN;
  double with_comma = NAN;
  gboolean point = parse_grouped(text, '.', &with_point);
  gboolean comma = parse_grouped(text, ',', &with_comma);

  if (!point && !comma)
    return TF_NUMBER_TEXT;
  if (style->mark == TF_DECIMAL_AUTOMATIC && point != comma)
    style->mark = point ? TF_DECIMAL_POINT : TF_DECIMAL_COMMA;
  if (style->mark == TF_DECIMAL_AUTOMATIC) {
    gboolean has_comma = strchr(text, ',') != NULL;

    style->assumed_comma |= has_comma;
    style->assumed_point |= strchr(text, '.') != NULL;
    *value = has_comma ? with_comma : with_point;
    return TF_NUMBER_VALUE;
  }
  *value = style->mark == TF_DECIMAL_POINT ? with_point : with_comma;
  return isnan(*value) ? TF_NUMBER_CONFLICT : TF_NUMBER_VALUE;
}

static TfNumberKind
read_unusual(TfNumberStyle *style, const char *text, double *value)
{
  char simple[LONGEST_NUMBER];

  *value = NAN;
  if (!simplify(text, simple))
    return TF_NUMBER_TEXT;

  char *start = simple + strspn(simple, (char[]){GROUP_MARK, '\0'});
  gsize length = strlen(start);
  gboolean is_percentage = length > 1 && start[length - 1] == '%';
  if (is_percentage)
    start[length - 1 - (start[length - 2] == GROUP_MARK)] = '\0';

  TfNumberKind kind = read_either_way(style, start, value);
  if (is_percentage)
    *value /= 100;
  if (kind != TF_NUMBER_TEXT || is_percentage)
    return kind;
  if (tf_text_is_among(start, missing_words))
    return TF_NUMBER_MISSING;
  if (tf_text_is_among(start, infinite_words))
    return TF_NUMBER_INFINITE;
  if (!tf_text_is_among(start, true_words) && !tf_text_is_among(start, false_words))
    return TF_NUMBER_TEXT;
  *value = tf_text_is_among(start, true_words);
  return TF_NUMBER_VALUE;
}

TfNumberKind
tf_number_read(TfNumberStyle *style, const char *text, double *value)
{
  static const char marks[] = {
      [TF_DECIMAL_AUTOMATIC] = '\0', [TF_DECIMAL_POINT] = '.', [TF_DECIMAL_COMMA] = ','};
  TfNumberKind kind = parse_plain(text, marks[style->mark], value)
                          ? TF_NUMBER_VALUE
                          : read_unusual(style, text, value);

  if (!isinf(*value))
    return kind;
  *value = NAN;
  return TF_NUMBER_INFINITE;
}

TfNumberKind
tf_number_classify(const char *text)
{
  double value;

  return parse_plain(text, '.', &value) ? TF_NUMBER_VALUE
                                        : tf_number_read(&(TfNumberStyle){0}, text, &value);
}

gboolean
tf_number_is_whole(const char *text)
{
  return *text && text[strspn(text, "0123456789")] == '\0';
}
