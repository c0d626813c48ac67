#pragma once

#include <glib.h>

/* Room for any number, and its final zero byte. */
#define TF_DECIMAL_SIZE 32

/* Writes `value` just as "%.*g" does in the C locale, for `digits` from 1 to 17, and returns the
 * length. Everyday magnitudes take a tenth of printf's time. */
gsize tf_decimal_format(char *text, double value, int digits);
