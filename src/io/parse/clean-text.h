/* Turns the raw bytes of a cell into valid, normalized UTF-8, so that IDs match across files and
 * are safe to show. */

#pragma once

#include <glib.h>

/* Returns TRUE if the trimmed `text` is plain ASCII that needs no tf_clean_text(). This quick test
 * holds for nearly every ID. */
static inline gboolean
tf_text_is_clean(const char *text)
{
  const char *c = text;

  while (*c >= ' ' && *c <= '~')
    c++;
  return *c == '\0' && text[0] != '\'' && text[0] != '=';
}

/* Sets `out` to `text` as valid, trimmed UTF-8 in composed form (NFC). Control characters become
 * spaces. Invisible characters are dropped, and so are the wrappers that protect text in a
 * spreadsheet: ="…" and the apostrophe before = + - or @.
 *
 * Bytes that are not UTF-8 are read as Windows-1252. Returns whether there were any. */
gboolean tf_clean_text(GString *out, const char *text);

/* Returns a new string with the cleaned start of `text`, short enough to quote in a message. */
char *tf_clean_excerpt(const char *text);
