#include "config.h"

#include "base/language.h"

#include "platform/folders.h"

#include <glib/gi18n.h>
#include <locale.h>

void
tf_language_init(void)
{
  const char *folder = g_getenv("TRIFUSE_LOCALEDIR");

  setlocale(LC_ALL, "");
  /* The C locale would turn every letter outside ASCII, in IDs and names too, into "?". */
  if (g_strcmp0(setlocale(LC_CTYPE, NULL), "C") == 0)
    setlocale(LC_CTYPE, "C.UTF-8");
  bindtextdomain(GETTEXT_PACKAGE, folder ?: tf_platform_get_locale_folder());
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
