#pragma once

#include <glib.h>

/* Whether tf_clean_text() would leave `text` as it is. True of nearly every ID, and quick. */
static inline gboolean
tf_text_is_clean(const char *text)
{
  const char *c = text;

  while (*c >= ' ' && *c <= '~')
    c++;
  return *c == '\0' && text[0] != '\'' && text[0] != '=';
}

/* Sets `out` to `text` as valid UTF-8 in composed form (NFC), without control characters, invisible
 * ones at its ends, or the wrappers that keep a spreadsheet from changing it. Bytes that are not
 * UTF-8 are taken for Windows-1252; returns whether there were any. */
gboolean tf_clean_text(GString *out, const char *text);

/* The start of `text`, fit to be quoted in a message. */
char *tf_clean_excerpt(const char *text);
