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
  char *draft; /* NULL once it has become `path` */
  FILE *file;
  int failure;
};

gboolean
tf_atomic_file_set_error(const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write “%s”: %s"), name,
              g_strerror(code));
  return FALSE;
}

/* A link stays a link: the file that it points to is the one replaced. */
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
  g_autoptr(TfAtomicFile) output = g_new0(TfAtomicFile, 1);
  GStatBuf earlier;

  output->path = resolve(path);
  gboolean exists = g_stat(output->path, &earlier) == 0;
  if (!tf_atomic_file_may_replace(path, error))
    return NULL;

  g_autofree char *folder = g_path_get_dirname(output->path);
  g_autofree char *draft = g_build_filename(folder, ".trifuse-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    tf_atomic_file_set_error(path, errno, error);
    return NULL;
  }
  output->draft = g_steal_pointer(&draft);
  if (exists)
    fchmod(descriptor, earlier.st_mode & 0777);
  output->file = fdopen(descriptor, "wb");
  if (!output->file) {
    tf_atomic_file_set_error(path, errno, error);
    close(descriptor);
    return NULL;
  }
  return g_steal_pointer(&output);
}

void
tf_atomic_file_write(TfAtomicFile *output, const void *bytes, gsize size)
{
  if (!output->failure && size && fwrite(bytes, 1, size, output->file) != size)
    output->failure = errno ? errno : EIO;
}

void
tf_atomic_file_write_text(TfAtomicFile *output, const char *text)
{
  tf_atomic_file_write(output, text, strlen(text));
}

const char *
tf_atomic_file_get_temp_path(TfAtomicFile *output)
{
  return output->draft;
}

gboolean
tf_atomic_file_commit(TfAtomicFile *output, GError **error)
{
  g_return_val_if_fail(output->draft, FALSE);

  if (!output->failure && (fflush(output->file) != 0 || g_fsync(fileno(output->file)) != 0 ||
                           g_rename(output->draft, output->path) != 0))
    output->failure = errno;
  if (output->failure)
    return tf_atomic_file_set_error(output->path, output->failure, error);
  g_clear_pointer(&output->draft, g_free);
  return TRUE;
}

void
tf_atomic_file_free(TfAtomicFile *output)
{
  if (output->file)
    fclose(output->file);
  if (output->draft)
    g_unlink(output->draft);
  g_free(output->draft);
  g_free(output->path);
  g_free(output);
}

gboolean
tf_atomic_file_save(const char *path, const void *bytes, gsize size, GError **error)
{
  g_autoptr(TfAtomicFile) output = tf_atomic_file_open(path, error);

  if (!output)
    return FALSE;
  tf_atomic_file_write(output, bytes, size);
  return tf_atomic_file_commit(output, error);
}

gboolean
tf_atomic_file_check_writable(const char *path, GError **error)
{
  g_autoptr(TfAtomicFile) output = tf_atomic_file_open(path, error);

  return output != NULL;
}
