#include "app/widgets/shortcuts.h"

#include "platform/keys.h"

const char *
tf_shortcuts_get_prefix(void)
{
  static char *prefix;
  if (!prefix) {
    prefix = gtk_accelerator_get_label(GDK_KEY_z, TF_PRIMARY_MASK);
    prefix[strlen(prefix) - strlen("Z")] = '\0';
  }
  return prefix;
}

GtkBuilder *
tf_shortcuts_load(const char *path)
{
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  g_autoptr(GString) text = g_string_new(g_bytes_get_data(bytes, NULL));
  g_string_replace(text, "&lt;Primary&gt;", "&lt;" TF_PRIMARY_NAME "&gt;", 0);
  return gtk_builder_new_from_string(text->str, -1);
}
