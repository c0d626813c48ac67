#pragma once

#include <glib.h>

/* A short string that is returned by value, so that it can stand in a printf argument list:
 * `g_strdup_printf(_("%s genes"), tf_text_count(n).text)`. */
typedef struct {
  char text[48];
} TfText;

/* For people: a count with its thousands grouped, such as 12,873. */
TfText tf_text_count(guint64 count);

/* So many significant digits lose nothing of a double. */
#define TF_ALL_DIGITS 17

/* For files: the same under every locale, with `digits` significant digits. */
TfText tf_text_number(double value, int digits);

/* A name the user chose, made safe as one component of a path on any system. */
char *tf_text_file_name(const char *name);
