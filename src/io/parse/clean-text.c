#include "io/parse/clean-text.h"

#define LONGEST_EXCERPT 48
#define REPLACEMENT 0xfffd

static gunichar
from_windows(char byte)
{
  if ((guchar)byte >= 0xa0) /* as in Latin-1 */
    return (guchar)byte;

  g_autofree char *converted = g_convert(&byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return converted ? g_utf8_get_char(converted) : REPLACEMENT;
}

static gboolean
is_invisible(gunichar c)
{
  return c == 0xfeff || c == 0x200b || c == 0x200e || c == 0x200f || c == 0xad;
}

static void
unwrap(GString *text)
{
  gsize apostrophes = strspn(text->str, "'");

  if (text->len > 3 && g_str_has_prefix(text->str, "=\"") && g_str_has_suffix(text->str, "\"")) {
    g_string_truncate(text, text->len - 1);
    g_string_erase(text, 0, 2);
  } else if (apostrophes && text->str[apostrophes] && strchr("=+-@", text->str[apostrophes])) {
    g_string_erase(text, 0, 1);
  }
}

gboolean
tf_clean_text(GString *out, const char *text)
{
  g_autoptr(GString) valid = g_string_new(NULL);
  gboolean guessed = FALSE;

  for (const char *at = text; *at;) {
    gunichar c = g_utf8_get_char_validated(at, -1);

    if (g_unichar_validate(c)) {
      at = g_utf8_next_char(at);
    } else {
      c = from_windows(*at++);
      guessed = TRUE;
    }
    if (!is_invisible(c))
      g_string_append_unichar(valid, g_unichar_iscntrl(c) || g_unichar_isspace(c) ? ' ' : c);
  }

  g_autofree char *composed = g_utf8_normalize(valid->str, -1, G_NORMALIZE_NFC);
  g_string_assign(out, g_strstrip(composed));
  unwrap(out);
  return guessed;
}

char *
tf_clean_excerpt(const char *text)
{
  g_autofree char *start = g_strndup(text, (gsize)LONGEST_EXCERPT * 5);
  GString *clean = g_string_new(NULL);

  tf_clean_text(clean, start);
  if (g_utf8_strlen(clean->str, -1) > LONGEST_EXCERPT) {
    g_string_truncate(clean, g_utf8_offset_to_pointer(clean->str, LONGEST_EXCERPT) - clean->str);
    g_string_append(clean, "…");
  }
  return g_string_free(clean, FALSE);
}
