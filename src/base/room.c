#include "config.h"

#include "base/room.h"

#include "base/error.h"
#include "base/machine.h"

#include <glib/gi18n.h>

/* For what grows between two checks, and for the rest of the program. */
#define RESERVE ((guint64)64 << 20)

gboolean
tf_room_check(guint64 bytes, GError **error)
{
  const char *root = g_getenv("TRIFUSE_SYSTEM_ROOT");

  return bytes + RESERVE <= tf_machine_available_memory(root ? root : "/") ||
         tf_fail(error, TF_ERROR_MEMORY,
                 _("It is too large for the memory that is free. Close other programs, or use "
                   "less of it, such as one species or only the links that score high."));
}
