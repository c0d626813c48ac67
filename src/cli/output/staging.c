#include "config.h"

#include "cli/output/staging.h"

#include "base/atomic-file.h"
#include "base/file-identity.h"
#include "base/inputs.h"
#include "platform/files.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define STAGING_PREFIX "trifuse-unfinished-"
#define EARLIER_STAGING_PATTERN ".trifuse-??????" /* as releases up to 1.1.0 named it */
#define README "README.txt"

/* Scripts wait for this file, so it goes first and comes last. */
#define LAST_FILE "summary.json"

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
  return (g_mkdir_with_parents(folder, 0777) == 0 && tf_platform_is_writable(folder)) ||
         set_folder_error(folder, errno, error);
}

/* Adds the paths of the files within `staging`, relative to it and from `inner` down. */
static void
list_files(const char *staging, const char *inner, GPtrArray *names)
{
  g_autofree char *folder = g_build_filename(staging, inner, NULL);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

  for (const char *entry; listing && (entry = g_dir_read_name(listing));) {
    g_autofree char *name = g_build_filename(inner, entry, NULL);
    g_autofree char *path = g_build_filename(staging, name, NULL);

    if (g_file_test(path, G_FILE_TEST_IS_DIR))
      list_files(staging, name, names);
    else if (!g_str_equal(name, README))
      g_ptr_array_insert(names, g_str_equal(name, LAST_FILE) ? -1 : 0, g_strdup(name));
  }
}

static void
remove_folder(const char *folder)
{
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (g_remove(path) != 0)
      remove_folder(path);
  }
  g_rmdir(folder);
}

static gboolean
prepare_places(const char *staging, const char *folder, const GPtrArray *names, GError **error)
{
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *from = g_build_filename(staging, names->pdata[i], NULL);
    g_autofree char *to = g_build_filename(folder, names->pdata[i], NULL);
    g_autofree char *parent = g_path_get_dirname(to);

    if (!tf_staging_make_folder(parent, error) || !tf_atomic_file_check_writable(to, error))
      return FALSE;
    tf_atomic_file_copy_permissions(to, from);
  }
  return TRUE;
}

/* Several files cannot be replaced at once. With all old ones gone before the first new one comes,
 * a kill leaves only files of one run in `folder`, and the rest of the new ones in `staging`. */
static gboolean
replace_files(const char *staging, const char *folder, const GPtrArray *names, GError **error)
{
  for (guint i = names->len; i-- > 0;) {
    g_autofree char *to = g_build_filename(folder, names->pdata[i], NULL);
    g_autofree char *earlier = tf_file_follow_link(to);

    if (g_unlink(earlier) != 0 && errno != ENOENT)
      return tf_atomic_file_set_error(to, errno, error);
  }
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *from = g_build_filename(staging, names->pdata[i], NULL);
    g_autofree char *to = g_build_filename(folder, names->pdata[i], NULL);

    if (!tf_atomic_file_move(from, to, error))
      return FALSE;
  }
  tf_platform_sync_folder(folder);
  return TRUE;
}

static void
warn_of_staging_folders(const char *folder)
{
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *readable = g_filename_display_name(name);
    g_autofree char *shown = g_filename_display_name(path);

    if ((g_str_has_prefix(name, STAGING_PREFIX) ||
         g_pattern_match_simple(EARLIER_STAGING_PATTERN, readable)) &&
        g_file_test(path, G_FILE_TEST_IS_DIR))
      g_printerr(_("Warning: “%s” holds files of a command that did not finish. Unless that is "
                   "still at work, the folder can be deleted.\n"),
                 shown);
  }
}

/* Without the note the files are still good, so a failure to write it is none. */
static void
write_readme(const char *staging)
{
  g_autofree char *path = g_build_filename(staging, README, NULL);
  const char *text = _("trifuse-cli collects its output here, and then moves it into the folder "
                       "above. If no command is at work, one was killed, and the output above may "
                       "be incomplete. Run it again, and delete this folder.\n");

  tf_atomic_file_save(path, text, strlen(text), NULL);
}

/* The staging folder is gone by then, so a message names the file's own place. */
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
  g_autofree char *staging = g_build_filename(folder, STAGING_PREFIX "XXXXXX", NULL);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  GError *failure = NULL;

  if (!tf_staging_make_folder(folder, error))
    return FALSE;
  warn_of_staging_folders(folder);
  if (!g_mkdtemp_full(staging, 0777))
    return set_folder_error(folder, errno, error);
  write_readme(staging);

  gboolean is_written = write(staging, data, &failure);
  list_files(staging, "", names);
  if (!is_written || !prepare_places(staging, folder, names, &failure)) {
    remove_folder(staging);
    hide_staging_folder(failure, staging);
    g_propagate_error(error, failure);
    return FALSE;
  }
  if (!replace_files(staging, folder, names, error)) {
    g_autofree char *shown = g_filename_display_name(staging);

    g_printerr(_("Warning: the files that could not be moved into place are in “%s”.\n"), shown);
    return FALSE;
  }
  remove_folder(staging);
  return TRUE;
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

    if (g_pattern_match_simple(last, readable) && !g_file_test(fresh, G_FILE_TEST_EXISTS) &&
        tf_inputs_check_output(path, TF_FILE_DATA, NULL))
      g_printerr(_("Warning: “%s” was there before, and is not from this run.\n"), shown);
  }
}
