#include "config.h"

#include "base/memory.h"

#include "base/error.h"
#include "platform/memory.h"

#include <glib/gi18n.h>

/* The reserve covers what is allocated between two checks, and the rest of the program. */
#define RESERVE ((guint64)64 << 20)

gboolean
tf_memory_check_free(guint64 bytes, GError **error)
{
  return bytes + RESERVE <= tf_platform_get_free_memory() ||
         tf_fail(error, TF_ERROR_MEMORY,
                 _("It is too large for the memory that is free. Close other programs, or use "
                   "less of it, such as one species or only the links that score high."));
}
