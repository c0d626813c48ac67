/* Formats doubles as decimal text, faster than printf() and the same under every locale. */

#pragma once

#include <glib.h>

/* A buffer of this size holds any number and its final zero byte. */
#define TF_DECIMAL_SIZE 32

/* Writes `value` to `text`, a buffer of TF_DECIMAL_SIZE bytes, just as "%.*g" does in the C locale,
 * for `digits` from 1 to 17. Returns the length. Everyday magnitudes are rounded exactly in 128-bit
 * integers, which takes a tenth of printf's time; other values go to g_ascii_formatd(). */
gsize tf_decimal_format(char *text, double value, int digits);
