#include "study/align/id-forms-private.h"

#include "io/vocabulary/vocabulary.h"

#define DIGITS "0123456789"
#define MOST_DIGITS 15 /* that a double keeps */

const char *
tf_id_skip_taxon(const char *id)
{
  gsize digits = strspn(id, DIGITS);

  return digits > 0 && id[digits] == '.' && g_ascii_isalpha(id[digits + 1]) ? id + digits + 1 : id;
}

const char *
tf_id_skip_prefix(const char *id)
{
  const char *end = id;

  while (g_ascii_isalpha(*end) || (end > id && *end && strchr(DIGITS "_-./", *end)))
    end++;
  if (end == id || *end != ':' || !g_ascii_isalnum(end[1]))
    return id;

  /* GO's files write MGI:MGI:98834. */
  gsize length = ++end - id;
  return strncmp(id, end, length) == 0 && end[length] ? end + length : end;
}

const char *
tf_id_find_suffix(const char *id)
{
  const char *dot = strrchr(id, '.');

  if (!dot || !dot[1] || dot[1 + strspn(dot + 1, DIGITS)] || id + strspn(id, DIGITS ".") > dot)
    return NULL;
  return dot;
}

const char *
tf_id_find_version(const char *id)
{
  const char *dot = tf_id_find_suffix(id);

  /* Most versions have one digit, and are spared the pattern. */
  if (!dot || !dot[2])
    return dot;

  g_autofree char *accession = tf_id_kind_get_accession(tf_id_kind_lookup("gene"), id);
  return accession && strchr(accession, '.') && g_str_has_suffix(id, accession) ? NULL : dot;
}

/* Java writes 100287000 as 1.00287E8, and R writes 100000 as 1e+05. Other programs that leave
 * digits out have rounded. */
static gboolean
may_add_zeros(const char *exponent, gsize decimals)
{
  return exponent[1] == '+' ? *exponent == 'e' && decimals == 0 : decimals > 0;
}

gboolean
tf_id_read_whole_number(const char *id, GString *digits)
{
  gsize whole = strspn(id, DIGITS);
  const char *fraction = id + whole + (id[whole] == '.');
  gsize decimals = strspn(fraction, DIGITS);
  const char *exponent = fraction + decimals;
  guint64 shift = 0;

  if (whole == 0 || (!*exponent && decimals == 0))
    return FALSE;
  if (*exponent && (whole > 1 || *id == '0' || g_ascii_toupper(*exponent) != 'E' ||
                    !g_ascii_string_to_unsigned(exponent + 1 + (exponent[1] == '+'), 10, 0,
                                                MOST_DIGITS - 1, &shift, NULL)))
    return FALSE;
  if (shift > decimals ? !may_add_zeros(exponent, decimals)
                       : shift + strspn(fraction + shift, "0") < decimals)
    return FALSE;
  g_string_append_len(g_string_truncate(digits, 0), id, (gssize)whole);
  for (gsize i = 0; i < shift; i++)
    g_string_append_c(digits, i < decimals ? fraction[i] : '0');
  return TRUE;
}

GStrv
tf_id_split_joined(const char *id)
{
  if (strchr(id, '|'))
    return g_strsplit(id, "|", -1);

  const char *open = g_str_has_suffix(id, ")") ? g_strrstr(id, " (") : NULL;
  if (!open)
    return NULL;

  GStrv parts = g_new0(char *, 3);
  parts[0] = g_strndup(id, open - id);
  parts[1] = g_strndup(open + strlen(" ("), strlen(open) - strlen(" ()"));
  return parts;
}

gboolean
tf_id_make_r_name(const char *id, GString *name)
{
  gboolean starts_well =
      g_unichar_isalpha(g_utf8_get_char(id)) || (id[0] == '.' && !g_ascii_isdigit(id[1]));

  g_string_assign(name, starts_well ? "" : "X");
  for (const char *at = id; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);

    g_string_append_unichar(name, g_unichar_isalnum(character) || *at == '_' ? character : '.');
  }
  return !g_str_equal(name->str, id);
}

const char *
tf_id_make_key(const char *id, const gboolean *normalizations, GString *key)
{
  if (normalizations[TF_NORMALIZE_PREFIX])
    id = tf_id_skip_prefix(id);
  if (normalizations[TF_NORMALIZE_TAXON])
    id = tf_id_skip_taxon(id);
  if (normalizations[TF_NORMALIZE_NUMBER] && tf_id_read_whole_number(id, key))
    return key->str;

  const char *version = normalizations[TF_NORMALIZE_VERSION] ? tf_id_find_version(id) : NULL;
  g_string_append_len(g_string_truncate(key, 0), id, version ? version - id : -1);
  if (!normalizations[TF_NORMALIZE_CASE])
    return key->str;
  if (g_str_is_ascii(key->str))
    return g_string_ascii_down(key)->str;

  g_autofree char *folded = g_utf8_casefold(key->str, -1);
  return g_string_assign(key, folded)->str;
}
