#include "config.h"

#include "io/stream/workbook-private.h"

#include "base/error.h"
#include "io/size-limits.h"

#include <glib/gi18n.h>

/* Excel's own limits. */
#define MOST_ROWS (1U << 20)
#define MOST_COLUMNS (1U << 14)

static void
append_cell(GString *out, const char *text)
{
  gboolean quoted = strchr(text, '"') != NULL;

  if (quoted)
    g_string_append_c(out, '"');
  for (const char *c = text; *c; c++) {
    if (*c == '"')
      g_string_append_c(out, '"');
    g_string_append_c(out, g_ascii_isspace(*c) ? ' ' : *c);
  }
  if (quoted)
    g_string_append_c(out, '"');
}

gboolean
tf_sheet_put(TfSheet *sheet, guint row, guint column, const char *text, GError **error)
{
  if (!*text)
    return TRUE;
  if (row >= MOST_ROWS || column >= MOST_COLUMNS || row < sheet->row ||
      (row == sheet->row && sheet->text->len && column <= sheet->column))
    return tf_workbook_fail(error);
  if (sheet->text->len > TF_LARGEST_SHEET) {
    g_autofree char *limit = g_format_size_full(TF_LARGEST_SHEET, G_FORMAT_SIZE_IEC_UNITS);

    return tf_fail(error, TF_ERROR_LIMIT,
                   _("The sheet holds more than %s, which is the limit. Save it as .csv."), limit);
  }
  for (; sheet->row < row; sheet->row++, sheet->column = 0)
    g_string_append_c(sheet->text, '\n');
  for (; sheet->column < column; sheet->column++)
    g_string_append_c(sheet->text, '\t');
  append_cell(sheet->text, text);
  return TRUE;
}

static gboolean
is_prose(const GString *text)
{
  gsize spaces = 0;
  gsize lines = 1;

  for (const char *c = text->str; *c; c++) {
    if (*c == '\t' && c > text->str && !g_ascii_isspace(c[-1]))
      return FALSE;
    spaces += *c == ' ';
    lines += *c == '\n' && c[1] != '\n';
  }
  return spaces >= lines;
}

gboolean
tf_sheet_begin(TfSheet *sheet, char *name, gboolean hidden)
{
  g_ptr_array_add(sheet->names, name);
  if (sheet->wanted ? !g_str_equal(sheet->wanted, name) : hidden)
    return FALSE;
  if (!sheet->wanted && !sheet->cover && is_prose(sheet->text)) {
    sheet->cover = sheet->text;
    sheet->cover_name = sheet->name;
    sheet->text = g_string_new(NULL);
    sheet->row = sheet->column = 0;
  }
  if (sheet->text->len)
    return FALSE;
  sheet->name = name;
  return TRUE;
}

GString *
tf_sheet_finish(TfSheet *sheet)
{
  if (sheet->cover && sheet->text->len == 0) {
    g_string_assign(sheet->text, sheet->cover->str);
    sheet->name = sheet->cover_name;
  }
  if (sheet->cover)
    g_string_free(sheet->cover, TRUE);
  return sheet->text;
}

gboolean
tf_workbook_fail(GError **error)
{
  return tf_fail(error, TF_ERROR_FORMAT,
                 _("The workbook is damaged, protected by a password, or of a kind that cannot be "
                   "read. Open it in a spreadsheet program and save it as .xlsx or .csv."));
}
