/* libxlsxwriter keeps a sheet's lines, and then each XML part, in a temporary file, and never asks
 * whether those were written. On a full disk it packs their remains and reports success. */

#include "io/writers/xlsx-close-private.h"

#include "io/stream/unpack.h"

#define BLOCK ((gsize)1 << 16)
#define TAIL 64 /* bytes; longer than the closing tag of any part */

static gboolean
flush_lines(lxw_workbook *workbook)
{
  lxw_worksheet *worksheet;

  STAILQ_FOREACH(worksheet, workbook->worksheets, list_pointers)
  {
    lxw_worksheet_write_single_row(worksheet);
    if (fflush(worksheet->optimize_tmpfile) != 0 || ferror(worksheet->optimize_tmpfile))
      return FALSE;
  }
  return TRUE;
}

/* Returns the tag that closes the first element after the XML declaration, or NULL. */
static char *
find_closing_tag(const char *start)
{
  const char *root = *start ? strchr(start + 1, '<') : NULL;

  return root ? g_strdup_printf("</%.*s>", (int)strcspn(root + 1, " >"), root + 1) : NULL;
}

static gboolean
is_whole(const char *path, const char *part)
{
  g_autoptr(TfStream) stream = tf_zip_open(path, part, NULL, NULL);
  g_autoptr(GString) tail = g_string_new(NULL);
  g_autofree char *block = g_malloc(BLOCK);
  g_autofree char *closing = NULL;
  gssize got = -1;

  while (stream && (got = tf_stream_read(stream, block, BLOCK, NULL)) > 0) {
    g_string_append_len(tail, block, got);
    if (!closing)
      closing = find_closing_tag(tail->str);
    g_string_erase(tail, 0, MAX((gssize)tail->len - TAIL, 0));
  }
  return got == 0 && closing && g_str_has_suffix(g_strchomp(tail->str), closing);
}

gboolean
tf_xlsx_close(lxw_workbook *workbook, const char *path)
{
  if (!flush_lines(workbook)) {
    tf_xlsx_abandon(workbook);
    return FALSE;
  }
  if (workbook_close(workbook) != LXW_NO_ERROR)
    return FALSE;

  g_autoptr(GPtrArray) parts = tf_zip_list(path, NULL);
  for (guint i = 0; parts && i < parts->len; i++)
    if (!is_whole(path, parts->pdata[i]))
      return FALSE;
  return parts != NULL;
}

void
tf_xlsx_abandon(lxw_workbook *workbook)
{
  lxw_worksheet *worksheet;

  STAILQ_FOREACH(worksheet, workbook->worksheets, list_pointers)
  {
    g_clear_pointer(&worksheet->optimize_tmpfile, fclose);
  }
  lxw_workbook_free(workbook);
}
