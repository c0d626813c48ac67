#include "config.h"

#include "study/document/bundle.h"

#include "base/atomic-file.h"
#include "base/text.h"
#include "io/read.h"
#include "study/document/json-text.h"
#include "study/document/study-file.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define BLOCK_SIZE (1 << 18)
#define STAND_IN_ROOT "/bundle" /* any folder will do, as the paths come out relative */

typedef struct {
  const char *path;
  const TfProgress *progress;
  char *name;
  char *study_text;
  TfIds *folders; /* those that the files come from */
  TfIds *files;
  double total; /* bytes */
  double done;
  struct archive *archive; /* a zip, or libarchive's writer of folders */
  const char *root;        /* what the name of each entry starts with */
  GPtrArray *written;      /* the names of the entries so far */
} Bundle;

static gint64
get_file_size(const char *path)
{
  GStatBuf status;

  return g_stat(path, &status) == 0 ? status.st_size : 0;
}

/* Returns the path of `file` within the bundle. Each folder of origin gets its own folder there, so
 * names cannot clash and files that are read together stay together. */
static char *
make_entry_path(const Bundle *bundle, const char *file, const char *root)
{
  g_autofree char *folder = g_path_get_dirname(file);
  g_autofree char *name = g_path_get_basename(file);
  guint number = tf_ids_add(bundle->folders, folder) + 1;

  return number == 1 ? g_strdup_printf("%s/data/%s", root, name)
                     : g_strdup_printf("%s/data-%u/%s", root, number, name);
}

static void
plan(Bundle *bundle, const TfStudy *study)
{
  g_autoptr(TfStudy) copy = tf_study_copy(study);
  g_autoptr(GPtrArray) paths = tf_study_list_paths(copy);

  for (guint i = 0; i < paths->len; i++) {
    char **path = g_ptr_array_index(paths, i);
    g_autofree char *file = *path;
    g_auto(GStrv) companions = tf_matrix_market_list_companions(file);

    tf_ids_add(bundle->files, file);
    for (char **companion = companions; companion && *companion; companion++)
      tf_ids_add(bundle->files, *companion);
    *path = make_entry_path(bundle, file, STAND_IN_ROOT);
  }
  for (guint i = 0; i < tf_ids_count(bundle->files); i++)
    bundle->total += (double)get_file_size(tf_ids_get(bundle->files, i));

  g_autoptr(JsonNode) root = tf_study_to_json(copy, STAND_IN_ROOT);
  bundle->study_text = tf_json_print(root);
}

static gboolean
set_error(const Bundle *bundle, int code, GError **error)
{
  return tf_atomic_file_set_error(bundle->path, code > 0 ? code : EIO, error);
}

static gboolean
check(const Bundle *bundle, gboolean is_done, GError **error)
{
  return is_done || set_error(bundle, archive_errno(bundle->archive), error);
}

static gboolean
add_entry(Bundle *bundle, const char *name, GInputStream *content, gint64 size, GError **error)
{
  struct archive_entry *entry = archive_entry_new();
  g_autofree char *block = g_malloc(BLOCK_SIZE);
  gssize length;

  g_ptr_array_add(bundle->written, g_strdup(name));
  archive_entry_copy_pathname(entry, name);
  archive_entry_set_mode(entry, AE_IFREG | 0644);
  archive_entry_set_size(entry, size);
  archive_entry_set_mtime(entry, g_get_real_time() / G_USEC_PER_SEC, 0);

  int status = archive_write_header(bundle->archive, entry);
  archive_entry_free(entry);
  if (!check(bundle, status >= ARCHIVE_WARN, error))
    return FALSE;
  while ((length = g_input_stream_read(content, block, BLOCK_SIZE, NULL, error)) > 0) {
    if (!tf_progress_check(bundle->progress, error) ||
        !check(bundle, archive_write_data(bundle->archive, block, length) == length, error))
      return FALSE;
    bundle->done += (double)length;
    tf_progress_report(bundle->progress, _("Copying files"), bundle->done / MAX(bundle->total, 1));
  }
  return length == 0 &&
         check(bundle, archive_write_finish_entry(bundle->archive) >= ARCHIVE_WARN, error);
}

static gboolean
add_entries(Bundle *bundle, GError **error)
{
  gssize length = (gssize)strlen(bundle->study_text);
  g_autoptr(GInputStream) text =
      g_memory_input_stream_new_from_data(bundle->study_text, length, NULL);
  g_autofree char *study_name = g_strdup_printf("%s/%s.trifuse", bundle->root, bundle->name);

  if (!add_entry(bundle, study_name, text, length, error))
    return FALSE;
  for (guint i = 0; i < tf_ids_count(bundle->files); i++) {
    const char *path = tf_ids_get(bundle->files, i);
    g_autofree char *name = make_entry_path(bundle, path, bundle->root);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) content = g_file_read(file, NULL, error);

    if (!content || !add_entry(bundle, name, G_INPUT_STREAM(content), get_file_size(path), error))
      return FALSE;
  }
  return check(bundle, archive_write_close(bundle->archive) == ARCHIVE_OK, error);
}

static la_ssize_t
write_to_output(struct archive *archive, void *output, const void *bytes, size_t size)
{
  tf_atomic_file_write(output, bytes, size);
  return (la_ssize_t)size;
}

static gboolean
write_zip(Bundle *bundle, GError **error)
{
  g_autoptr(TfAtomicFile) output = tf_atomic_file_open(bundle->path, error);

  if (!output)
    return FALSE;
  bundle->root = bundle->name;
  bundle->archive = archive_write_new();
  archive_write_set_format_zip(bundle->archive);
  archive_write_set_bytes_in_last_block(bundle->archive, 1);

  gboolean is_done =
      check(bundle,
            archive_write_open(bundle->archive, output, NULL, write_to_output, NULL) == ARCHIVE_OK,
            error) &&
      add_entries(bundle, error);
  archive_write_free(bundle->archive);
  return is_done && tf_atomic_file_commit(output, error);
}

static void
remove_temp_folder(const Bundle *bundle)
{
  for (guint i = 0; i < bundle->written->len; i++) {
    g_autofree char *folder = g_path_get_dirname(g_ptr_array_index(bundle->written, i));

    g_unlink(g_ptr_array_index(bundle->written, i));
    g_rmdir(folder);
  }
  g_rmdir(bundle->root);
}

/* The folder is built under a temporary name beside its destination and then renamed, which fails
 * if the destination is not empty. */
static gboolean
write_folder(Bundle *bundle, GError **error)
{
  g_autofree char *parent = g_path_get_dirname(bundle->path);
  g_autofree char *temp_folder = g_build_filename(parent, ".trifuse-XXXXXX", NULL);

  if (!g_mkdtemp_full(temp_folder, 0777))
    return set_error(bundle, errno, error);
  bundle->root = temp_folder;
  bundle->archive = archive_write_disk_new();

  gboolean is_done = add_entries(bundle, error) &&
                     (g_rename(temp_folder, bundle->path) == 0 || set_error(bundle, errno, error));
  archive_write_free(bundle->archive);
  if (!is_done)
    remove_temp_folder(bundle);
  bundle->root = NULL;
  return is_done;
}

gboolean
tf_study_bundle(const TfStudy *study, const char *path, const TfProgress *progress, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *stem = g_filename_display_basename(absolute);
  char *extension = strrchr(stem, '.');
  gboolean is_zip = extension && g_ascii_strcasecmp(extension, ".zip") == 0;
  g_autoptr(TfIds) folders = tf_ids_new();
  g_autoptr(TfIds) files = tf_ids_new();
  g_autoptr(GPtrArray) written = g_ptr_array_new_with_free_func(g_free);

  if (is_zip)
    *extension = '\0';

  Bundle bundle = {absolute,           progress,       tf_text_file_name(stem),
                   .folders = folders, .files = files, .written = written};
  plan(&bundle, study);

  gboolean is_done = is_zip ? write_zip(&bundle, error) : write_folder(&bundle, error);
  g_free(bundle.name);
  g_free(bundle.study_text);
  return is_done;
}
