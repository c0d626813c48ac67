#include "config.h"

#include "base/inflect.h"

#include <glib/gi18n.h>

static gboolean
speaks_english(void)
{
  /* Translators: the code of your language, such as "de". Unless it is "en", the name of a type
     stands in a sentence just as the user wrote it ("Gene", not "genes"), whatever the number. */
  return g_str_equal(C_("language code", "en"), "en");
}

static char *
make_plural(const char *noun)
{
  gsize length = strlen(noun);
  const char *end = noun + length;

  if (length < 2 || !g_ascii_isalpha(end[-1]))
    return g_strdup(noun);
  if (g_str_has_suffix(noun, "sis"))
    return g_strdup_printf("%.*ses", (int)length - 2, noun);
  if (strchr("xz", end[-1]) || g_str_has_suffix(noun, "ss") || g_str_has_suffix(noun, "us") ||
      g_str_has_suffix(noun, "ch") || g_str_has_suffix(noun, "sh"))
    return g_strconcat(noun, "es", NULL);
  if (end[-1] == 'y' && !strchr("aeiou", end[-2]))
    return g_strdup_printf("%.*sies", (int)length - 1, noun);

  gboolean is_plural =
      end[-1] == 's' || g_str_has_suffix(noun, "ia") || g_str_has_suffix(noun, "data");
  return g_strconcat(noun, is_plural ? "" : "s", NULL);
}

/* "Gene" is a word; "GO", "MeSH" and "X" are names that keep their capitals. */
static gboolean
starts_with_word(const char *name)
{
  gsize length = strspn(name + 1, "abcdefghijklmnopqrstuvwxyz");

  return length > 0 && (name[length + 1] == '\0' || name[length + 1] == ' ');
}

char *
tf_inflect(const char *type, guint64 count)
{
  if (!*type || !speaks_english())
    return g_strdup(type);

  char *noun = count == 1 ? g_strdup(type) : make_plural(type);
  if (starts_with_word(type))
    noun[0] = g_ascii_tolower(noun[0]);
  return noun;
}
