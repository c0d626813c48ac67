#include "config.h"

#include "io/stream/input.h"

#include "base/error.h"
#include "io/stream/unpack.h"
#include "io/stream/workbook-private.h"

#include <glib/gi18n.h>

#define MOST_LAYERS 3
#define TAR_MAGIC_AT 257

static gboolean
has_member(GPtrArray *members, const char *name)
{
  return g_ptr_array_find_with_equal_func(members, name, g_str_equal, NULL);
}

static gboolean
is_documentation(const char *member)
{
  return g_regex_match_simple("(^|/)(readme|licen[cs]e|md5|checksum)[^/]*$|\\.(pdf|md|html?)$",
                              member, G_REGEX_CASELESS, 0);
}

static gboolean
open_zip(TfInput *input, const char *path, const char *sheet, const TfProgress *progress,
         GError **error)
{
  g_autoptr(GPtrArray) members = tf_zip_list(path, error);

  if (!members)
    return FALSE;
  if (has_member(members, "xl/workbook.xml"))
    return tf_workbook_open(input, tf_xlsx_convert, path, sheet, progress, error);
  if (has_member(members, "[Content_Types].xml") || has_member(members, "mimetype"))
    return tf_fail(error, TF_ERROR_FORMAT,
                   _("This kind of office document cannot be read. Save the table as .xlsx or "
                     ".csv."));

  for (guint i = 0; i < members->len; i++)
    if (members->len == 1 || !is_documentation(members->pdata[i]))
      g_ptr_array_add(input->sheets, g_strdup(members->pdata[i]));
  if (input->sheets->len == 0)
    return tf_fail(error, TF_ERROR_EMPTY, _("The archive holds no table."));
  if (sheet && !has_member(input->sheets, sheet))
    return tf_fail(error, TF_ERROR_FORMAT, _("The archive has no file named “%s”."), sheet);
  if (!sheet && input->sheets->len > 1)
    return tf_fail(error, TF_ERROR_FORMAT,
                   _("The archive holds several files, such as “%s” and “%s”. Choose one of them "
                     "as the sheet, or unpack it."),
                   (char *)input->sheets->pdata[0], (char *)input->sheets->pdata[1]);
  input->sheet = g_strdup(sheet ? sheet : input->sheets->pdata[0]);
  input->text = tf_zip_open(path, input->sheet, progress, error);
  return input->text != NULL;
}

static gboolean
is_zip(const TfStream *stream)
{
  return tf_stream_starts_with(stream, "PK\3\4", 4) || tf_stream_starts_with(stream, "PK\5\6", 4);
}

static gboolean
is_xls(const TfStream *stream)
{
  return tf_stream_starts_with(stream, "\xd0\xcf\x11\xe0", 4);
}

static gboolean
needs_unpacker(const TfStream *stream)
{
  gboolean is_bzip2 = tf_stream_starts_with(stream, "BZh", 3) && stream->n_peeked >= 10 &&
                      memcmp(stream->peeked + 4, "1AY&SY", 6) == 0;

  return is_bzip2 || tf_stream_starts_with(stream, "\3757zXZ", 5) ||
         tf_stream_starts_with(stream, "\x28\xb5\x2f\xfd", 4) ||
         tf_stream_starts_with(stream, "\x50\x2a\x4d\x18", 4); /* as pzstd starts */
}

/* Returns the name of a packing that cannot be undone here, or NULL. */
static const char *
find_other_packing(const TfStream *stream)
{
  static const char *const packings[][2] = {
      {"7z\xbc\xaf\x27\x1c", "7-Zip"}, {"Rar!\x1a\x07", "RAR"},
      {"\x04\x22\x4d\x18", "LZ4"},     {"LZIP\1", "lzip"},
      {"\x1f\x9d", "compress (.Z)"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(packings); i++)
    if (tf_stream_starts_with(stream, packings[i][0], strlen(packings[i][0])))
      return packings[i][1];
  return NULL;
}

/* Browsers sometimes compress a compressed download again, so there may be several layers. */
static gboolean
unpack(TfInput *input, GError **error)
{
  for (int layer = 0; tf_stream_peek(input->text, error); layer++) {
    TfStream *top = input->text;
    const char *other = find_other_packing(top);

    if (layer < MOST_LAYERS && tf_stream_starts_with(top, "\x1f\x8b", 2))
      input->text = tf_stream_new_gzip(top);
    else if (layer < MOST_LAYERS && needs_unpacker(top))
      input->text = tf_stream_new_unpacker(top);
    else if (other)
      return tf_fail(error, TF_ERROR_FORMAT,
                     _("The file is packed with %s, which Trifuse cannot unpack. Unpack it first."),
                     other);
    else if (is_zip(top) || is_xls(top) ||
             (top->n_peeked == TF_STREAM_PEEK &&
              memcmp(top->peeked + TAR_MAGIC_AT, "ustar", 5) == 0))
      return tf_fail(error, TF_ERROR_FORMAT,
                     _("This is a tar archive, or an archive or workbook that was packed again. "
                       "Unpack it first."));
    else
      return TRUE;
  }
  return FALSE;
}

/* Recognizes UTF-16 and UTF-32 by the byte-order mark, and UTF-16 also by the zero bytes that it
 * puts beside Latin letters. Returns NULL for any other text. */
static const char *
find_wide_encoding(const TfStream *stream)
{
  gsize zeros[2] = {0, 0};

  if (tf_stream_starts_with(stream, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (tf_stream_starts_with(stream, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  for (gsize i = 0; i < stream->n_peeked; i++)
    zeros[i % 2] += stream->peeked[i] == 0;

  gsize many = stream->n_peeked * 2 / 5;
  if (tf_stream_starts_with(stream, "\xff\xfe", 2) || (zeros[1] > many && zeros[0] == 0))
    return "UTF-16LE";
  if (tf_stream_starts_with(stream, "\xfe\xff", 2) || (zeros[0] > many && zeros[1] == 0))
    return "UTF-16BE";
  return NULL;
}

static gboolean
is_binary(const TfStream *stream)
{
  gsize controls = 0;

  for (gsize i = 0; i < stream->n_peeked; i++)
    controls += (guchar)stream->peeked[i] < ' ' && !g_ascii_isspace(stream->peeked[i]);
  return (controls > 2 && controls > stream->n_peeked / 25) ||
         tf_stream_starts_with(stream, "%PDF-", 5);
}

static gboolean
decode(TfInput *input, const char *chosen, GError **error)
{
  const char *marked = find_wide_encoding(input->text);

  input->encoding = g_strdup(chosen ? chosen : marked);
  if (input->encoding) {
    input->text = tf_stream_new_decoder(input->text, input->encoding);
    if (!tf_stream_peek(input->text, error))
      return FALSE;
  }
  if (is_binary(input->text))
    return tf_fail(error, TF_ERROR_FORMAT,
                   _("This is not a text file or an Excel workbook. Export the data from the "
                     "program that made it, as .csv or .tsv."));
  return TRUE;
}

gboolean
tf_input_open(TfInput *input, const char *path, const TfReadOptions *options,
              const TfProgress *progress, GError **error)
{
  input->sheets = g_ptr_array_new_with_free_func(g_free);
  input->notes = g_ptr_array_new_with_free_func(g_free);
  input->warnings = g_ptr_array_new_with_free_func(g_free);
  input->text = input->file = tf_stream_open_file(path, progress, error);
  if (!input->file || !tf_stream_peek(input->file, error))
    return FALSE;

  gboolean zipped = is_zip(input->file);
  if (zipped || is_xls(input->file)) {
    /* libarchive and libgsf open the file themselves, so our stream only gives the checksum. */
    TfProgress quiet = tf_progress_quiet(progress);

    g_clear_pointer(&input->text, tf_stream_free);
    input->owns_file = TRUE;
    input->file = tf_stream_open_file(path, &quiet, error);
    if (!input->file ||
        !(zipped ? open_zip(input, path, options->sheet, progress, error)
                 : tf_workbook_open(input, tf_xls_convert, path, options->sheet, progress, error)))
      return FALSE;
  }
  return input->is_workbook || (unpack(input, error) && decode(input, options->encoding, error));
}

void
tf_input_clear(TfInput *input)
{
  tf_stream_free(input->text);
  if (input->owns_file)
    tf_stream_free(input->file);
  g_clear_pointer(&input->sheets, g_ptr_array_unref);
  g_clear_pointer(&input->notes, g_ptr_array_unref);
  g_clear_pointer(&input->warnings, g_ptr_array_unref);
  g_clear_pointer(&input->uncalculated_columns, g_hash_table_unref);
  g_clear_error(&input->uncalculated);
  g_free(input->sheet);
  g_free(input->encoding);
}
