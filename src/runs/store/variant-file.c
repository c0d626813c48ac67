#include "config.h"

#include "runs/store/variant-file-private.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/memory.h"
#include "platform/memory.h"

#include <glib/gi18n.h>
#include <isa-l/crc.h>

#define MAGIC "TRIFUSE\n"
#define VERSION 5

/* Little-endian, like the GVariant of type "v" that follows. */
typedef struct {
  char magic[sizeof MAGIC - 1];
  guint32 version;
  guint32 checksum; /* CRC-32 */
  guint64 size;
} Header;

G_STATIC_ASSERT(sizeof(Header) == 24);

static GVariant *
swap_if_big_endian(GVariant *value)
{
  return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap(value) : g_variant_ref(value);
}

static void *
allocate(const char *path, gsize size, GError **error)
{
  void *bytes = tf_memory_check_free(size, NULL) ? g_try_malloc(MAX(size, 1)) : NULL;

  if (!bytes) {
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *amount = g_format_size(size);

    tf_fail(error, TF_ERROR_MEMORY,
            _("There is not enough free memory for the %s of “%s”. Close other programs or "
              "studies, and try again."),
            amount, name);
    return NULL;
  }
  /* Giving back a model's worth of small pages would hold up every thread that asks for memory. */
  tf_platform_prefer_huge_pages(bytes, size);
  return bytes;
}

gboolean
tf_variant_file_write(const char *path, GVariant *value, GError **error)
{
  g_autoptr(GVariant) boxed = g_variant_ref_sink(g_variant_new_variant(value));
  g_autoptr(GVariant) stored = swap_if_big_endian(boxed);
  g_autoptr(TfAtomicFile) output = tf_atomic_file_open(path, error);

  if (!output)
    return FALSE;
  gsize size = g_variant_get_size(stored);
  g_autofree void *bytes = allocate(path, size, error);
  if (!bytes)
    return FALSE;
  g_variant_store(stored, bytes);

  Header header = {MAGIC, GUINT32_TO_LE(VERSION), GUINT32_TO_LE(crc32_gzip_refl(0, bytes, size)),
                   GUINT64_TO_LE(size)};
  tf_atomic_file_write(output, &header, sizeof header);
  tf_atomic_file_write(output, bytes, size);
  return tf_atomic_file_commit(output, error);
}

gboolean
tf_variant_file_set_error(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  return tf_fail(error, TF_ERROR_FORMAT, _("“%s” is damaged: it is not as it was saved."), name);
}

/* Returns the stream just past a header that agrees with the file's size. */
static GInputStream *
open_variant_file(const char *path, Header *header, GError **error)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GError) failure = NULL;
  g_autoptr(GFileInfo) info = g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE,
                                                G_FILE_QUERY_INFO_NONE, NULL, &failure);
  gsize got;

  if (!info) {
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
      tf_fail(error, TF_ERROR_FORMAT, _("The stored run is damaged: “%s” is missing."), name);
    else
      g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
  }
  guint64 size = g_file_info_get_size(info);
  if (size < sizeof *header) {
    tf_variant_file_set_error(path, error);
    return NULL;
  }

  g_autoptr(GInputStream) stream = G_INPUT_STREAM(g_file_read(file, NULL, error));
  if (!stream || !g_input_stream_read_all(stream, header, sizeof *header, &got, NULL, error))
    return NULL;
  gboolean is_ours = got == sizeof *header && memcmp(header->magic, MAGIC, strlen(MAGIC)) == 0;
  if (is_ours && GUINT32_FROM_LE(header->version) > VERSION) {
    tf_fail(error, TF_ERROR_VERSION,
            _("“%s” was saved by a newer Trifuse. Update Trifuse to open this run."), name);
    return NULL;
  }
  if (!is_ours || header->version == 0 || GUINT64_FROM_LE(header->size) != size - sizeof *header) {
    tf_variant_file_set_error(path, error);
    return NULL;
  }
  return g_steal_pointer(&stream);
}

guint
tf_variant_file_check(const char *path, GError **error)
{
  Header header;
  g_autoptr(GInputStream) stream = open_variant_file(path, &header, error);

  return stream ? GUINT32_FROM_LE(header.version) : 0;
}

GVariant *
tf_variant_file_read(const char *path, GError **error)
{
  Header header;
  g_autoptr(GInputStream) stream = open_variant_file(path, &header, error);
  gsize got = 0;

  if (!stream)
    return NULL;
  gsize size = GUINT64_FROM_LE(header.size);
  g_autofree guint8 *bytes = allocate(path, size, error);
  if (!bytes || !g_input_stream_read_all(stream, bytes, size, &got, NULL, error))
    return NULL;
  if (got != size || crc32_gzip_refl(0, bytes, size) != GUINT32_FROM_LE(header.checksum)) {
    tf_variant_file_set_error(path, error);
    return NULL;
  }

  g_autoptr(GBytes) content = g_bytes_new_take(g_steal_pointer(&bytes), size);
  g_autoptr(GVariant) stored =
      g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE_VARIANT, content, FALSE));
  g_autoptr(GVariant) boxed = swap_if_big_endian(stored);
  return g_variant_get_variant(boxed);
}
