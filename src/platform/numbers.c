#include "platform/numbers.h"

#include <langinfo.h>

const char *
tf_platform_get_thousands_separator(void)
{
  return nl_langinfo(THOUSEP); /* localeconv() is not thread-safe */
}
