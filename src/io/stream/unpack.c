/* Unpacks zip archives, and bzip2, xz and zstd streams, through libarchive. */

#include "config.h"

#include "base/error.h"
#include "io/stream/unpack.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

#define BLOCK ((gsize)1 << 16)

typedef struct archive Archive;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef struct {
  TfStream stream;
  Archive *archive; /* for a layer, NULL until the first read */
  GError *failure;  /* of the stream below */
  TfProgress progress;
  guint64 size; /* of a zip member; otherwise 0 */
  guint64 position;
  char packed[BLOCK];
} ArchiveStream;

static la_ssize_t
supply(Archive *archive, void *data, const void **buffer)
{
  ArchiveStream *self = data;

  *buffer = self->packed;
  return self->failure ? -1
                       : tf_stream_read(self->stream.below, self->packed, BLOCK, &self->failure);
}

static gboolean
open_layer(ArchiveStream *self)
{
  struct archive_entry *entry;

  self->archive = archive_read_new();
  archive_read_support_filter_bzip2(self->archive);
  archive_read_support_filter_xz(self->archive);
  archive_read_support_filter_zstd(self->archive);
  archive_read_support_format_raw(self->archive);
  return archive_read_open(self->archive, self, NULL, supply, NULL) == ARCHIVE_OK &&
         archive_read_next_header(self->archive, &entry) == ARCHIVE_OK;
}

static gssize
read_archive(TfStream *stream, char *buffer, gsize size, GError **error)
{
  ArchiveStream *self = (ArchiveStream *)stream;

  if (!tf_progress_check(&self->progress, error))
    return -1;

  gssize got =
      self->archive || open_layer(self) ? archive_read_data(self->archive, buffer, size) : -1;
  if (self->failure) {
    g_propagate_error(error, g_error_copy(self->failure));
    return -1;
  }
  if (got < 0)
    return tf_stream_fail_damaged(error);
  if (self->size && (self->position + got) / BLOCK != self->position / BLOCK)
    tf_progress_report(&self->progress, NULL, (double)self->position / (double)self->size);
  self->position += got;
  return got;
}

static void
clear_archive(TfStream *stream)
{
  ArchiveStream *self = (ArchiveStream *)stream;

  g_clear_pointer(&self->archive, archive_read_free);
  g_clear_error(&self->failure);
}

TfStream *
tf_stream_new_unpacker(TfStream *below)
{
  ArchiveStream *self = g_new0(ArchiveStream, 1);

  self->stream = (TfStream){.read = read_archive, .clear = clear_archive, .below = below};
  return &self->stream;
}

static Archive *
open_zip(const char *path, GError **error)
{
  g_autoptr(Archive) archive = archive_read_new();

  archive_read_support_format_zip_seekable(archive);
  if (archive_read_open_filename(archive, path, BLOCK) != ARCHIVE_OK) {
    tf_stream_fail_damaged(error);
    return NULL;
  }
  return g_steal_pointer(&archive);
}

/* Returns the name of the next file as a new string, or NULL at the end. */
static char *
next_member(Archive *archive, struct archive_entry **entry)
{
  int status;

  while ((status = archive_read_next_header(archive, entry)) == ARCHIVE_OK ||
         status == ARCHIVE_WARN) {
    /* The name is lost if the locale cannot spell it, which is no reason to refuse the content. */
    const char *name = archive_entry_pathname(*entry);
    g_autofree char *valid = g_utf8_make_valid(name ? name : "?", -1);
    g_autofree char *base = g_path_get_basename(valid);

    if (archive_entry_filetype(*entry) == AE_IFREG && base[0] != '.' &&
        !g_str_has_prefix(valid, "__MACOSX/"))
      return g_steal_pointer(&valid);
  }
  return NULL;
}

GPtrArray *
tf_zip_list(const char *path, GError **error)
{
  g_autoptr(Archive) archive = open_zip(path, error);
  struct archive_entry *entry;
  char *name;

  if (!archive)
    return NULL;

  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  while ((name = next_member(archive, &entry)))
    g_ptr_array_add(names, name);
  return names;
}

TfStream *
tf_zip_open(const char *path, const char *member, const TfProgress *progress, GError **error)
{
  g_autoptr(Archive) archive = open_zip(path, error);
  struct archive_entry *entry;
  gboolean found = FALSE;

  if (!archive)
    return NULL;
  while (!found) {
    g_autofree char *name = next_member(archive, &entry);

    if (!name) {
      tf_stream_fail_damaged(error);
      return NULL;
    }
    found = g_ascii_strcasecmp(name, member) == 0;
  }
  if (archive_entry_is_encrypted(entry)) {
    tf_fail(error, TF_ERROR_FORMAT, _("The archive is protected by a password. Unpack it first."));
    return NULL;
  }

  ArchiveStream *self = g_new0(ArchiveStream, 1);
  self->stream = (TfStream){.read = read_archive, .clear = clear_archive};
  self->size = archive_entry_size(entry);
  self->archive = g_steal_pointer(&archive);
  self->progress = tf_progress_slice(progress, 0, 1);
  return &self->stream;
}
