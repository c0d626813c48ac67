#include "config.h"

#include "base/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

struct TfAtomicFile {
  char *path;
  char *temp_path; /* NULL once the file has been renamed to `path` */
  FILE *stream;
  int failure; /* the errno of the first error, or 0 */
};

gboolean
tf_atomic_file_set_error(const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write “%s”: %s"), name,
              g_strerror(code));
  return FALSE;
}

/* Follows symbolic links, so that the target of a link is replaced and the link itself stays. */
static char *
resolve(const char *path)
{
  char *real = realpath(path, NULL);
  char *result = g_strdup(real ? real : path);

  free(real);
  return result;
}

gboolean
tf_atomic_file_may_replace(const char *path, GError **error)
{
  GStatBuf earlier;

  if (g_stat(path, &earlier) != 0)
    return TRUE;
  if (!S_ISREG(earlier.st_mode))
    return tf_atomic_file_set_error(path, S_ISDIR(earlier.st_mode) ? EISDIR : EACCES, error);
  return g_access(path, W_OK) == 0 || tf_atomic_file_set_error(path, errno, error);
}

TfAtomicFile *
tf_atomic_file_open(const char *path, GError **error)
{
  g_autoptr(TfAtomicFile) file = g_new0(TfAtomicFile, 1);
  GStatBuf earlier;

  file->path = resolve(path);
  gboolean exists = g_stat(file->path, &earlier) == 0;
  if (!tf_atomic_file_may_replace(path, error))
    return NULL;

  g_autofree char *folder = g_path_get_dirname(file->path);
  g_autofree char *temp_path = g_build_filename(folder, ".trifuse-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(temp_path, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    tf_atomic_file_set_error(path, errno, error);
    return NULL;
  }
  file->temp_path = g_steal_pointer(&temp_path);
  if (exists)
    fchmod(descriptor, earlier.st_mode & 0777);
  file->stream = fdopen(descriptor, "wb");
  if (!file->stream) {
    tf_atomic_file_set_error(path, errno, error);
    close(descriptor);
    return NULL;
  }
  return g_steal_pointer(&file);
}

void
tf_atomic_file_write(TfAtomicFile *file, const void *bytes, gsize size)
{
  if (!file->failure && size && fwrite(bytes, 1, size, file->stream) != size)
    file->failure = errno ? errno : EIO;
}

void
tf_atomic_file_write_text(TfAtomicFile *file, const char *text)
{
  tf_atomic_file_write(file, text, strlen(text));
}

const char *
tf_atomic_file_get_temp_path(TfAtomicFile *file)
{
  return file->temp_path;
}

gboolean
tf_atomic_file_commit(TfAtomicFile *file, GError **error)
{
  g_return_val_if_fail(file->temp_path, FALSE);

  if (!file->failure && (fflush(file->stream) != 0 || g_fsync(fileno(file->stream)) != 0 ||
                         g_rename(file->temp_path, file->path) != 0))
    file->failure = errno;
  if (file->failure)
    return tf_atomic_file_set_error(file->path, file->failure, error);
  g_clear_pointer(&file->temp_path, g_free);
  return TRUE;
}

void
tf_atomic_file_free(TfAtomicFile *file)
{
  if (file->stream)
    fclose(file->stream);
  if (file->temp_path)
    g_unlink(file->temp_path);
  g_free(file->temp_path);
  g_free(file->path);
  g_free(file);
}

gboolean
tf_atomic_file_save(const char *path, const void *bytes, gsize size, GError **error)
{
  g_autoptr(TfAtomicFile) file = tf_atomic_file_open(path, error);

  if (!file)
    return FALSE;
  tf_atomic_file_write(file, bytes, size);
  return tf_atomic_file_commit(file, error);
}

gboolean
tf_atomic_file_check_writable(const char *path, GError **error)
{
  g_autoptr(TfAtomicFile) file = tf_atomic_file_open(path, error);

  return file != NULL;
}
