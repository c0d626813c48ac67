#pragma once

#include "base/progress.h"

/* One sheet of a workbook on its way to tab-separated text, in which each line and cell keeps the
 * place that it has in the spreadsheet. */
typedef struct {
  const char *wanted; /* NULL for the first visible sheet that holds a table */
  GPtrArray *names;   /* receives the names of all sheets */
  const char *name;   /* receives the one that was converted, from `names` */
  GString *text;
  GString *cover; /* an earlier sheet of prose, such as a read-me, in case no table follows */
  const char *cover_name;
  guint row; /* where `text` ends, from 0 */
  guint column;
} TfSheet;

/* Appends a cell, which must come after those before it. Dates are text such as "2007-09-01". */
gboolean tf_sheet_put(TfSheet *sheet, guint row, guint column, const char *text, GError **error);

/* Takes the name of the workbook's next sheet. Returns whether its cells should be put. */
gboolean tf_sheet_begin(TfSheet *sheet, char *name, gboolean hidden);

/* Returns the text. */
GString *tf_sheet_finish(TfSheet *sheet);

/* Sets the error of a workbook that cannot be understood, and returns FALSE. */
gboolean tf_workbook_fail(GError **error);

typedef gboolean (*TfWorkbookFunc)(const char *path, TfSheet *sheet, const TfProgress *progress,
                                   GError **error);

gboolean tf_xlsx_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                         GError **error);
gboolean tf_xls_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                        GError **error);
