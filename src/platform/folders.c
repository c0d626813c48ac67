#include "config.h"

#include "platform/folders.h"

#include <gio/gio.h>

const char *
tf_platform_get_system_root(void)
{
  return g_getenv("TRIFUSE_SYSTEM_ROOT") ?: "/";
}

char *
tf_platform_get_program(void)
{
  return g_file_read_link("/proc/self/exe", NULL);
}

const char *
tf_platform_get_data_folder(void)
{
  return PKGDATADIR;
}

const char *
tf_platform_get_locale_folder(void)
{
  return LOCALEDIR;
}

gboolean
tf_platform_may_be_outside_sandbox(const char *path)
{
  /* These are the folders that the manifest in flatpak/ grants. */
  const char *granted[] = {g_get_home_dir(), "/media", "/run/media"};
  g_autofree char *marker = g_build_filename(tf_platform_get_system_root(), ".flatpak-info", NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);

  for (gsize i = 0; i < G_N_ELEMENTS(granted); i++) {
    g_autoptr(GFile) folder = g_file_new_for_path(granted[i]);

    if (g_file_has_prefix(file, folder))
      return FALSE;
  }
  return g_file_test(marker, G_FILE_TEST_EXISTS);
}
