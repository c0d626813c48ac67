#include "config.h"

#include "cli/output/staging.h"

#include "base/atomic-file.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

/* Called for a file of the staging folder and the place that it is meant for. */
typedef gboolean (*FileFunc)(const char *from, const char *to, GError **error);

static gboolean
set_folder_error(const char *folder, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name(folder);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write into “%s”: %s"), name,
              g_strerror(code));
  return FALSE;
}

gboolean
tf_staging_make_folder(const char *folder, GError **error)
{
  return (g_mkdir_with_parents(folder, 0777) == 0 && g_access(folder, W_OK) == 0) ||
         set_folder_error(folder, errno, error);
}

/* Visits the files at any depth, and removes each folder of the staging folder that this leaves
 * empty. */
static gboolean
visit(const char *staging, const char *folder, FileFunc func, GError **error)
{
  g_autoptr(GDir) listing = g_dir_open(staging, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *from = g_build_filename(staging, name, NULL);
    g_autofree char *to = g_build_filename(folder, name, NULL);

    if (g_file_test(from, G_FILE_TEST_IS_DIR) ? !visit(from, to, func, error)
                                              : !func(from, to, error))
      return FALSE;
  }
  g_rmdir(staging);
  return TRUE;
}

static gboolean
prepare_place(const char *from, const char *to, GError **error)
{
  g_autofree char *folder = g_path_get_dirname(to);

  return tf_staging_make_folder(folder, error) && tf_atomic_file_may_replace(to, error);
}

static gboolean
move_file(const char *from, const char *to, GError **error)
{
  g_autoptr(GFile) source = g_file_new_for_path(from);
  g_autoptr(GFile) destination = g_file_new_for_path(to);
  GStatBuf earlier;

  if (g_stat(to, &earlier) == 0)
    g_chmod(from, earlier.st_mode & 0777);
  return g_file_move(source, destination, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, error);
}

static gboolean
remove_file(const char *from, const char *to, GError **error)
{
  g_unlink(from);
  return TRUE;
}

/* The user knows nothing of the staging folder, so a message names the file's own place. */
static void
hide_staging_folder(GError *error, const char *staging)
{
  g_autofree char *name = g_path_get_basename(staging);
  g_autofree char *step = g_strconcat(name, G_DIR_SEPARATOR_S, NULL);
  GString *message = g_string_new(error->message);

  g_string_replace(message, step, "", 0);
  g_free(error->message);
  error->message = g_string_free(message, FALSE);
}

gboolean
tf_staging_write(const char *folder, TfStagedFunc write, gpointer data, GError **error)
{
  g_autofree char *staging = g_build_filename(folder, ".trifuse-XXXXXX", NULL);
  GError *failure = NULL;

  if (!tf_staging_make_folder(folder, error))
    return FALSE;
  if (!g_mkdtemp_full(staging, 0777))
    return set_folder_error(folder, errno, error);
  if (write(staging, data, &failure) && visit(staging, folder, prepare_place, &failure) &&
      visit(staging, folder, move_file, &failure))
    return TRUE;

  visit(staging, folder, remove_file, NULL);
  hide_staging_folder(failure, staging);
  g_propagate_error(error, failure);
  return FALSE;
}

void
tf_staging_warn_of_leftovers(const char *staging, const char *folder, const char *pattern)
{
  const char *slash = strrchr(pattern, '/');
  const char *last = slash ? slash + 1 : pattern;
  g_autofree char *inner = g_strndup(pattern, last - pattern);
  g_autofree char *place = g_build_filename(folder, inner, NULL);
  g_autoptr(GDir) listing = g_dir_open(place, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *fresh = g_build_filename(staging, inner, name, NULL);
    g_autofree char *path = g_build_filename(place, name, NULL);
    g_autofree char *readable = g_filename_display_name(name);
    g_autofree char *shown = g_filename_display_name(path);

    if (g_pattern_match_simple(last, readable) && !g_file_test(fresh, G_FILE_TEST_EXISTS))
      g_printerr(_("Warning: “%s” was there before, and is not from this run.\n"), shown);
  }
}
