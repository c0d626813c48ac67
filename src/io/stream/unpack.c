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
  guint64 supplied;   /* the bytes taken from the stream below */
  guint64 packed_end; /* after the last of them that is no padding */
  char packed[BLOCK];
} ArchiveStream;

static gssize
take_packed(ArchiveStream *self)
{
  gssize got =
      self->failure ? -1 : tf_stream_read(self->stream.below, self->packed, BLOCK, &self->failure);
  gssize end = got;

  while (end > 0 && (!self->packed[end - 1] || g_ascii_isspace(self->packed[end - 1])))
    end--;
  if (end > 0)
    self->packed_end = self->supplied + end;
  self->supplied += MAX(got, 0);
  return got;
}

static la_ssize_t
supply(Archive *archive, void *data, const void **buffer)
{
  ArchiveStream *self = data;

  *buffer = self->packed;
  return take_packed(self);
}

/* libarchive ends without a word at whatever does not start another stream, such as the cut or
 * damaged start of one. */
static gboolean
has_unread_data(ArchiveStream *self)
{
  while (take_packed(self) > 0)
    ;
  return self->packed_end > (guint64)archive_filter_bytes(self->archive, -1);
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

/* The numbers are those of section 4.4.5 of PKWARE's APPNOTE. */
static char *
name_method(guint number)
{
  static const char *const names[] = {
      [1] = "Shrink",     [2] = "Reduce",     [3] = "Reduce",       [4] = "Reduce", [5] = "Reduce",
      [6] = "Implode",    [9] = "Deflate64",  [10] = "DCL Implode", [12] = "bzip2", [14] = "LZMA",
      [20] = "Zstandard", [93] = "Zstandard", [95] = "xz",          [98] = "PPMd",
  };

  return number < G_N_ELEMENTS(names) && names[number] ? g_strdup(names[number])
                                                       : g_strdup_printf("%u", number);
}

static gssize
fail_to_unpack(Archive *archive, GError **error)
{
  /* libarchive tells of a method that it lacks only in the words of its error. */
  static const char unsupported[] = "Unsupported ZIP compression method (";
  const char *cause = archive_error_string(archive);

  if (!cause || !g_str_has_prefix(cause, unsupported))
    return tf_stream_fail_damaged(error);

  g_autofree char *method = name_method(g_ascii_strtoull(cause + strlen(unsupported), NULL, 10));
  tf_fail(error, TF_ERROR_FORMAT,
          _("The archive is packed with the method %s, which Trifuse cannot unpack. Unpack it "
            "first, with your file manager or 7-Zip."),
          method);
  return -1;
}

static gssize
read_archive(TfStream *stream, char *buffer, gsize size, GError **error)
{
  ArchiveStream *self = (ArchiveStream *)stream;

  if (!tf_progress_check(&self->progress, error))
    return -1;

  gssize got =
      self->archive || open_layer(self) ? archive_read_data(self->archive, buffer, size) : -1;
  if (got == 0 && stream->below && has_unread_data(self))
    got = -1;
  if (self->failure) {
    g_propagate_error(error, g_error_copy(self->failure));
    return -1;
  }
  if (got < 0)
    return fail_to_unpack(self->archive, error);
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

/* Returns the name of the next file as a new string, or NULL at the end and on failure. */
static char *
next_member(Archive *archive, struct archive_entry **entry, gboolean *failed)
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
  *failed = status != ARCHIVE_EOF;
  return NULL;
}

GPtrArray *
tf_zip_list(const char *path, GError **error)
{
  g_autoptr(Archive) archive = open_zip(path, error);
  struct archive_entry *entry;
  gboolean failed = FALSE;
  char *name;

  if (!archive)
    return NULL;

  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  while ((name = next_member(archive, &entry, &failed)))
    g_ptr_array_add(names, name);
  if (failed) {
    tf_stream_fail_damaged(error);
    return NULL;
  }
  return g_steal_pointer(&names);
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
    gboolean failed;
    g_autofree char *name = next_member(archive, &entry, &failed);

    if (!name) {
      tf_stream_fail_damaged(error);
      return NULL;
    }
    found = g_ascii_strcasecmp(name, member) == 0;
  }
  if (archive_entry_is_encrypted(entry)) {
    tf_fail(error, TF_ERROR_FORMAT,
            _("The archive is encrypted with a password. Unpack it first."));
    return NULL;
  }

  ArchiveStream *self = g_new0(ArchiveStream, 1);
  self->stream = (TfStream){.read = read_archive, .clear = clear_archive};
  self->size = archive_entry_size(entry);
  self->archive = g_steal_pointer(&archive);
  self->progress = tf_progress_slice(progress, 0, 1);
  return &self->stream;
}
