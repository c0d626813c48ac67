#include "base/error.h"

GQuark
tf_error_quark(void)
{
  return g_quark_from_static_string("trifuse-error");
}

gboolean
tf_fail(GError **error, TfError code, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(TF_ERROR, code, format, arguments));
  va_end(arguments);
  return FALSE;
}
