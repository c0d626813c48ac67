/* Reads Excel 97-2003 workbooks (XLS), through FreeXL. */

#include "base/text.h"
#include "io/stream/workbook-private.h"

#include <float.h>
#include <freexl.h>

static gboolean
put_value(TfSheet *sheet, guint row, guint column, const FreeXL_CellValue *cell, GError **error)
{
  switch (cell->type) {
  case FREEXL_CELL_NULL:
    return TRUE;
  case FREEXL_CELL_INT:
    return tf_sheet_put(sheet, row, column, tf_text_number(cell->value.int_value, DBL_DIG).text,
                        error);
  case FREEXL_CELL_DOUBLE:
    /* Fifteen digits are what Excel shows and keeps, so an ID such as 1.1 stays as it was typed. */
    return tf_sheet_put(sheet, row, column, tf_text_number(cell->value.double_value, DBL_DIG).text,
                        error);
  default:
    return !cell->value.text_value ||
           tf_sheet_put(sheet, row, column, cell->value.text_value, error);
  }
}

static gboolean
convert_sheet(const void *book, guint index, TfSheet *sheet, const TfProgress *progress,
              GError **error)
{
  unsigned int rows;
  unsigned short columns;

  if (freexl_select_active_worksheet(book, index) != FREEXL_OK ||
      freexl_worksheet_dimensions(book, &rows, &columns) != FREEXL_OK)
    return tf_workbook_fail(error);
  for (guint row = 0; row < rows; row++) {
    if (!tf_progress_check(progress, error))
      return FALSE;
    for (guint column = 0; column < columns; column++) {
      FreeXL_CellValue cell;

      if (freexl_get_cell_value(book, row, column, &cell) != FREEXL_OK)
        return tf_workbook_fail(error);
      if (!put_value(sheet, row, column, &cell, error))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean
convert_book(const void *book, TfSheet *sheet, const TfProgress *progress, GError **error)
{
  unsigned int count;
  unsigned int protection;

  if (freexl_get_info(book, FREEXL_BIFF_PASSWORD, &protection) != FREEXL_OK ||
      protection == FREEXL_BIFF_OBFUSCATED ||
      freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &count) != FREEXL_OK)
    return tf_workbook_fail(error);
  for (guint i = 0; i < count; i++) {
    const char *given = NULL;

    freexl_get_worksheet_name(book, i, &given);
    if (tf_sheet_begin(sheet, g_utf8_make_valid(given ? given : "?", -1), FALSE) &&
        !convert_sheet(book, i, sheet, progress, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tf_xls_convert(const char *path, TfSheet *sheet, const TfProgress *progress, GError **error)
{
  const void *book = NULL;
  gboolean done = freexl_open(path, &book) == FREEXL_OK ? convert_book(book, sheet, progress, error)
                                                        : tf_workbook_fail(error);

  freexl_close(book);
  return done;
}
