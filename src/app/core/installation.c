#include "config.h"

#include "app/core/installation.h"

/* The build writes this file, which is not installed. */
#define UNINSTALLED_FILE "src/app/uninstalled.ini"

static const struct {
  const char *key;
  const char *installed;
} locations[TF_N_FOLDERS] = {
    [TF_FOLDER_EXAMPLE] = {"example", PKGDATADIR "/example"},
    [TF_FOLDER_HELP] = {"help", PKGDATADIR "/help"},
    [TF_FOLDER_SCHEMAS] = {"schemas", PKGDATADIR "/../glib-2.0/schemas"},
    [TF_FOLDER_TRANSLATIONS] = {"translations", LOCALEDIR},
};

/* Fills `file` if this program lies in a build folder. */
static void
load_uninstalled(GKeyFile *file)
{
  g_autofree char *folder = g_file_read_link("/proc/self/exe", NULL);
  char *slash = NULL;
  while (folder && (slash = strrchr(folder, '/')) && slash != folder) {
    *slash = '\0';
    g_autofree char *path = g_build_filename(folder, UNINSTALLED_FILE, NULL);
    if (g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
      return;
  }
}

const char *
tf_installation_get_folder(TfInstallFolder which)
{
  static char *folders[TF_N_FOLDERS];
  if (!folders[which]) {
    g_autoptr(GKeyFile) file = g_key_file_new();
    load_uninstalled(file);
    g_autofree char *uninstalled =
        g_key_file_get_value(file, "Folders", locations[which].key, NULL);
    folders[which] = g_canonicalize_filename(uninstalled ?: locations[which].installed, NULL);
  }
  return folders[which];
}

/* Our own folder comes first, since a prefix such as /opt is not among those that GLib searches. */
static GSettingsSchema *
find_schema(void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own = g_settings_schema_source_new_from_directory(
      tf_installation_get_folder(TF_FOLDER_SCHEMAS), system, FALSE, NULL);
  return own || system ? g_settings_schema_source_lookup(own ?: system, APPLICATION_ID, TRUE)
                       : NULL;
}

GSettings *
tf_installation_get_settings(void)
{
  static GSettings *settings;
  if (!settings) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    if (!schema)
      g_error("The settings schema %s is not installed", APPLICATION_ID);
    settings = g_settings_new_full(schema, NULL, NULL);
  }
  return settings;
}
