/* Converts one sheet of an XLSX or XLS workbook to tab-separated text, in which each cell keeps the
 * line and column that it has in the spreadsheet. */

#pragma once

#include "base/progress.h"

/* This state chooses the sheet and collects its text. A converter calls tf_sheet_begin() for every
 * sheet of the workbook, and tf_sheet_put() for the cells of the sheets that it accepts. */
typedef struct {
  const char *wanted; /* NULL for the first visible sheet that holds a table */
  GPtrArray *names;   /* receives the names of all sheets */
  const char *name;   /* receives the name of the converted sheet, borrowed from `names` */
  GString *text;
  GString *cover; /* an earlier sheet of prose, such as a read-me, in case no table follows */
  const char *cover_name;
  guint row; /* where `text` ends, from 0 */
  guint column;
} TfSheet;

/* Appends a cell, which must come after all earlier cells in reading order. `row` and `column`
 * count from 0. Dates are text such as "2007-09-01". */
gboolean tf_sheet_put(TfSheet *sheet, guint row, guint column, const char *text, GError **error);

/* Announces the workbook's next sheet, and takes ownership of `name`. Returns whether the caller
 * should put the cells of that sheet. */
gboolean tf_sheet_begin(TfSheet *sheet, char *name, gboolean hidden);

/* Returns the text of the chosen sheet, which the caller now owns. */
GString *tf_sheet_finish(TfSheet *sheet);

/* Sets the error of a workbook that cannot be understood, and returns FALSE. */
gboolean tf_workbook_fail(GError **error);

typedef gboolean (*TfWorkbookFunc)(const char *path, TfSheet *sheet, const TfProgress *progress,
                                   GError **error);

/* Each converts the workbook at `path` into `sheet`. If no sheet has the wanted name, it still
 * succeeds, and leaves `sheet->name` NULL. */
gboolean tf_xlsx_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                         GError **error);
gboolean tf_xls_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                        GError **error);
