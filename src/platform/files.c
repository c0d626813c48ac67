#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

char *
tf_platform_resolve_path(const char *path)
{
  char *real = realpath(path, NULL);
  char *result = g_strdup(real);

  free(real);
  return result;
}

gboolean
tf_platform_is_writable(const char *path)
{
  return g_access(path, W_OK) == 0;
}

FILE *
tf_platform_create_temp_file(char *pattern)
{
  int descriptor = g_mkstemp_full(pattern, O_WRONLY | O_CLOEXEC, 0666);
  FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");

  if (descriptor >= 0 && !stream) {
    int code = errno;

    close(descriptor);
    g_unlink(pattern);
    errno = code;
  }
  return stream;
}

/* Some file systems cannot do this, which is no reason to call a finished write a failure. */
void
tf_platform_sync_folder(const char *folder)
{
  int descriptor = g_open(folder, O_RDONLY | O_CLOEXEC, 0);

  if (descriptor >= 0) {
    g_fsync(descriptor);
    close(descriptor);
  }
}

int
tf_platform_open_regular_file(const char *path, guint64 *size)
{
  /* Without O_NONBLOCK, opening a named pipe would wait for ever. */
  int descriptor = g_open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK, 0);
  struct stat status;

  if (descriptor < 0)
    return -1;
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
    close(descriptor);
    errno = EISDIR;
    return -1;
  }
  *size = status.st_size;
  return descriptor;
}

gssize
tf_platform_read(int descriptor, void *buffer, gsize size)
{
  gssize got;

  do
    got = read(descriptor, buffer, size);
  while (got < 0 && errno == EINTR);
  return got;
}

gboolean
tf_platform_lock_file(const char *path, int *descriptor)
{
  if (*descriptor < 0)
    *descriptor = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  return *descriptor < 0 || flock(*descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}
