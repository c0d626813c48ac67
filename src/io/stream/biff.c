#include "io/stream/biff-private.h"

#include "base/memory.h"
#include "io/stream/workbook-private.h"

#include <gsf/gsf.h>

#define HEADER_SIZE 4
#define CONTINUE 0x3c
#define REPLACEMENT 0xfffd

enum {
  STRING_IS_WIDE = 1,
  STRING_HAS_PHONETICS = 4,
  STRING_HAS_RUNS = 8,
};

static void
ignore_message(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

static gpointer
start_libgsf(gpointer data)
{
  /* It logs what it finds in a damaged file, of which the user gets our error. */
  const GLogLevelFlags levels = G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL;

  g_log_set_handler("libgsf", levels, ignore_message, NULL);
  g_log_set_handler("libgsf:msole", levels, ignore_message, NULL);
  gsf_init();
  return NULL;
}

static gboolean
has_stream(GsfInfile *file, const char *name, int *index)
{
  for (*index = 0; *index < gsf_infile_num_children(file); ++*index) {
    const char *found = gsf_infile_name_by_index(file, *index);

    if (found && g_ascii_strcasecmp(found, name) == 0)
      return TRUE;
  }
  return FALSE;
}

static gboolean
load_records(TfBiff *biff, GsfInfile *file, GError **error)
{
  int index;

  if (has_stream(file, "EncryptedPackage", &index))
    return tf_workbook_fail_encrypted(error);
  if (!has_stream(file, "Workbook", &index) && !has_stream(file, "Book", &index))
    return tf_workbook_fail(error);

  g_autoptr(GObject) object = (GObject *)gsf_infile_child_by_index(file, index);
  GsfInput *stream = (GsfInput *)object;
  if (!stream || gsf_input_size(stream) <= 0)
    return tf_workbook_fail(error);
  biff->size = gsf_input_size(stream);
  /* The cells of a sheet take up to six times the bytes of their records. */
  if (!tf_memory_check_free(8 * (guint64)biff->size, error))
    return FALSE;
  biff->data = g_malloc(biff->size);
  return gsf_input_read(stream, biff->size, biff->data) || tf_workbook_fail(error);
}

gboolean
tf_biff_open(TfBiff *biff, const char *path, GError **error)
{
  static GOnce started = G_ONCE_INIT;

  g_once(&started, start_libgsf, NULL);
  biff->text = g_string_new(NULL);
  biff->code_page = 1252;

  g_autoptr(GObject) bytes = (GObject *)gsf_input_stdio_new(path, NULL);
  g_autoptr(GObject) file = bytes ? (GObject *)gsf_infile_msole_new(GSF_INPUT(bytes), NULL) : NULL;
  return file ? load_records(biff, GSF_INFILE(file), error) : tf_workbook_fail(error);
}

void
tf_biff_clear(TfBiff *biff)
{
  g_free(biff->data);
  if (biff->text)
    g_string_free(biff->text, TRUE);
}

static guint
get_word(const TfBiff *biff, gsize offset)
{
  return biff->data[offset] | biff->data[offset + 1] << 8;
}

static gboolean
enter(TfBiff *biff, gsize offset)
{
  biff->failed |= offset + HEADER_SIZE > biff->size ||
                  offset + HEADER_SIZE + get_word(biff, offset + 2) > biff->size;
  if (biff->failed)
    return FALSE;
  biff->at = offset + HEADER_SIZE;
  biff->end = biff->at + get_word(biff, offset + 2);
  return TRUE;
}

gboolean
tf_biff_seek(TfBiff *biff, gsize offset)
{
  if (enter(biff, offset))
    biff->type = get_word(biff, offset);
  return !biff->failed;
}

gboolean
tf_biff_next(TfBiff *biff)
{
  return tf_biff_seek(biff, biff->end);
}

gboolean
tf_biff_has_more(TfBiff *biff)
{
  while (!biff->failed && biff->at == biff->end && biff->end + HEADER_SIZE <= biff->size &&
         get_word(biff, biff->end) == CONTINUE)
    enter(biff, biff->end);
  return !biff->failed && biff->at < biff->end;
}

guint64
tf_biff_read(TfBiff *biff, guint bytes)
{
  guint64 value = 0;

  for (guint i = 0; i < bytes; i++) {
    biff->failed = !tf_biff_has_more(biff);
    if (biff->failed)
      return 0;
    value |= (guint64)biff->data[biff->at++] << 8 * i;
  }
  return value;
}

void
tf_biff_skip(TfBiff *biff, gsize bytes)
{
  for (; bytes && !biff->failed; bytes--)
    tf_biff_read(biff, 1);
}

static void
read_in_code_page(TfBiff *biff, guint length)
{
  g_autofree char *bytes = g_malloc0(length + 1);
  g_autofree char *numbered = g_strdup_printf("CP%u", biff->code_page);
  const char *encoding = biff->code_page == 10000 || biff->code_page == 32768 ? "MACINTOSH"
                         : biff->code_page == 32769                           ? "CP1252"
                                                                              : numbered;

  for (guint i = 0; i < length; i++)
    bytes[i] = (char)tf_biff_read(biff, 1);

  g_autofree char *text = g_convert(bytes, -1, "UTF-8", encoding, NULL, NULL, NULL);
  g_autofree char *valid = g_utf8_make_valid(text ? text : bytes, -1);
  g_string_append(biff->text, valid);
}

/* The characters are UTF-16, or its low bytes alone. Each Continue record says anew which. */
static void
read_characters(TfBiff *biff, guint length, guint flags)
{
  gunichar high = 0;

  for (; length && !biff->failed; length--) {
    if (biff->at == biff->end)
      flags = tf_biff_read(biff, 1);

    gunichar unit = tf_biff_read(biff, flags & STRING_IS_WIDE ? 2 : 1);
    gboolean is_high = unit >= 0xd800 && unit < 0xdc00;

    if (high && unit >= 0xdc00 && unit < 0xe000)
      unit = 0x10000 + ((high - 0xd800) << 10) + (unit - 0xdc00);
    high = is_high ? unit : 0;
    if (unit && !is_high)
      g_string_append_unichar(biff->text, g_unichar_validate(unit) ? unit : REPLACEMENT);
  }
}

const char *
tf_biff_read_string(TfBiff *biff, guint length_bytes)
{
  guint length = tf_biff_read(biff, length_bytes);

  g_string_truncate(biff->text, 0);
  if (!biff->is_biff8) {
    read_in_code_page(biff, length);
  } else if (length || tf_biff_has_more(biff)) {
    guint flags = tf_biff_read(biff, 1);
    gsize runs = flags & STRING_HAS_RUNS ? tf_biff_read(biff, 2) : 0;
    gsize phonetics = flags & STRING_HAS_PHONETICS ? tf_biff_read(biff, 4) : 0;

    read_characters(biff, length, flags);
    tf_biff_skip(biff, 4 * runs + phonetics);
  }
  return biff->text->str;
}
