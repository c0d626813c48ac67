#include "config.h"

#include "io/stream/stream.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/files.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

#define BLOCK ((gsize)1 << 16)
#define PROGRESS_STEPS 200
#define BYTES_PER_MEMORY_CHECK ((guint64)1 << 20)

typedef struct {
  TfStream stream;
  int descriptor;
  guint64 size;
  guint64 position;
  guint64 reported;
  TfProgress progress;
  struct sha256_ctx digest; /* Nettle's uses the processor's SHA instructions; GLib's does not */
} FileStream;

typedef struct {
  TfStream stream;
  GString *text;
  gsize position;
} TextStream;

static gssize
fail_with_errno(int code, GError **error)
{
  g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(code), g_strerror(code));
  return -1;
}

static gssize
read_file(TfStream *stream, char *buffer, gsize size, GError **error)
{
  FileStream *file = (FileStream *)stream;

  if (!tf_progress_check(&file->progress, error))
    return -1;

  gssize got = tf_platform_read(file->descriptor, buffer, size);
  if (got < 0)
    return fail_with_errno(errno, error);

  sha256_update(&file->digest, got, (const guint8 *)buffer);
  file->position += got;
  if (file->size && file->position - file->reported > file->size / PROGRESS_STEPS) {
    file->reported = file->position;
    tf_progress_report(&file->progress, NULL, (double)file->position / (double)file->size);
  }
  return got;
}

static void
clear_file(TfStream *stream)
{
  g_close(((FileStream *)stream)->descriptor, NULL);
}

TfStream *
tf_stream_open_file(const char *path, const TfProgress *progress, GError **error)
{
  guint64 size = 0;
  int descriptor = tf_platform_open_regular_file(path, &size);

  if (descriptor < 0) {
    if (errno == EISDIR)
      tf_fail(error, TF_ERROR_FORMAT, _("This is a folder or a device, not a file."));
    else
      fail_with_errno(errno, error);
    return NULL;
  }

  FileStream *file = g_new0(FileStream, 1);
  file->stream = (TfStream){.read = read_file, .clear = clear_file};
  file->descriptor = descriptor;
  file->size = size;
  file->progress = tf_progress_slice(progress, 0, 1);
  sha256_init(&file->digest);
  return &file->stream;
}

char *
tf_stream_finish_file(TfStream *file, GError **error)
{
  g_autofree char *rest = g_malloc(BLOCK);
  guint8 digest[SHA256_DIGEST_SIZE];
  gssize got;

  while ((got = read_file(file, rest, BLOCK, error)) > 0)
    ;
  if (got < 0)
    return NULL;

  GString *text = g_string_new("sha256:");
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(&((FileStream *)file)->digest, digest);
#else
  sha256_digest(&((FileStream *)file)->digest, sizeof digest, digest);
#endif
  for (gsize i = 0; i < sizeof digest; i++)
    g_string_append_printf(text, "%02x", digest[i]);
  return g_string_free(text, FALSE);
}

static gssize
read_text(TfStream *stream, char *buffer, gsize size, GError **error)
{
  TextStream *source = (TextStream *)stream;
  gsize count = MIN(size, source->text->len - source->position);

  memcpy(buffer, source->text->str + source->position, count);
  source->position += count;
  return (gssize)count;
}

static void
clear_text(TfStream *stream)
{
  g_string_free(((TextStream *)stream)->text, TRUE);
}

TfStream *
tf_stream_new_for_text(GString *text)
{
  TextStream *source = g_new0(TextStream, 1);

  source->stream = (TfStream){.read = read_text, .clear = clear_text};
  source->text = text;
  return &source->stream;
}

gssize
tf_stream_read(TfStream *stream, char *buffer, gsize size, GError **error)
{
  gsize total = MIN(size, stream->n_peeked);

  memmove(buffer, stream->peeked, total);
  stream->n_peeked -= total;
  memmove(stream->peeked, stream->peeked + total, stream->n_peeked);
  while (total < size) {
    gssize got = stream->read(stream, buffer + total, size - total, error);

    if (got < 0)
      return -1;
    if (got == 0)
      break;
    total += got;
  }

  /* Whatever a reader keeps, be it IDs, names or a sheet's text, grows with what it has read. */
  stream->unchecked += total;
  if (stream->unchecked > BYTES_PER_MEMORY_CHECK) {
    stream->unchecked = 0;
    if (!tf_memory_check_free(0, error))
      return -1;
  }
  return (gssize)total;
}

gboolean
tf_stream_peek(TfStream *stream, GError **error)
{
  gssize got = tf_stream_read(stream, stream->peeked, sizeof stream->peeked, error);

  stream->n_peeked = MAX(got, 0);
  return got >= 0;
}

gboolean
tf_stream_starts_with(const TfStream *stream, const char *magic, gsize size)
{
  return stream->n_peeked >= size && memcmp(stream->peeked, magic, size) == 0;
}

void
tf_stream_free(TfStream *stream)
{
  while (stream) {
    TfStream *below = stream->below;

    stream->clear(stream);
    g_free(stream);
    stream = below;
  }
}

gssize
tf_stream_fail_damaged(GError **error)
{
  tf_fail(
      error, TF_ERROR_FORMAT,
      _("The file is damaged or cut off, so it cannot be unpacked. Download or save it again."));
  return -1;
}
