/* Converts one sheet of an XLSX or XLS workbook to tab-separated text, in which each cell keeps the
 * line and column that it has in the spreadsheet. */

#pragma once

#include "base/text.h"
#include "io/stream/input.h"

/* Excel's own limits. */
#define TF_SHEET_ROWS (1U << 20)
#define TF_SHEET_COLUMNS (1U << 14)

/* Rows and columns count from 0 throughout. */
typedef struct {
  guint row;
  guint column;
} TfCellPlace;

typedef struct {
  TfCellPlace first;
  TfCellPlace last; /* included */
} TfCellRange;

/* Returns a number below, at or above 0 as `a` comes before, at or after `b` in reading order. */
static inline int
tf_cell_place_compare(const TfCellPlace *a, const TfCellPlace *b)
{
  return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                          : (a->column > b->column) - (a->column < b->column);
}

/* Returns the name that a spreadsheet gives the cell, such as "B3". */
TfText tf_cell_place_format(TfCellPlace place);

/* This state chooses the sheet and collects its text. A converter calls tf_sheet_begin() for every
 * sheet of the workbook, and describes the sheets that it accepts with the functions below. */
typedef struct TfSheet TfSheet;

/* Announces the workbook's next sheet, and takes ownership of `name`. Returns whether the caller
 * should put the cells of that sheet. */
gboolean tf_sheet_begin(TfSheet *sheet, char *name, gboolean hidden);

/* Appends a cell, which must come after all earlier cells in reading order. Dates are text such as
 * "2007-09-01". */
gboolean tf_sheet_put(TfSheet *sheet, TfCellPlace place, const char *text, GError **error);

/* Likewise for a formula. `result` is NULL if none is stored. */
gboolean tf_sheet_put_formula(TfSheet *sheet, TfCellPlace place, const char *result,
                              GError **error);

/* Says that the workbook asks for all its formulas to be calculated when it is opened. */
void tf_sheet_distrust_formulas(TfSheet *sheet);

/* The call must come before the cells of that row. */
void tf_sheet_hide_row(TfSheet *sheet, guint row);

/* Ranges may come in any order, and an impossible one is ignored. */
void tf_sheet_merge(TfSheet *sheet, TfCellRange range);

/* Returns whether a sheet's text may be `size` bytes long. */
gboolean tf_sheet_check_size(gsize size, GError **error);

/* Each sets the error of a workbook that cannot be read, and returns FALSE. */
gboolean tf_workbook_fail(GError **error);
gboolean tf_workbook_fail_encrypted(GError **error);

typedef gboolean (*TfWorkbookFunc)(const char *path, TfSheet *sheet, const TfProgress *progress,
                                   GError **error);

gboolean tf_xlsx_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                         GError **error);
gboolean tf_xls_convert(const char *path, TfSheet *sheet, const TfProgress *progress,
                        GError **error);

/* Fills the `text`, `sheet`, `sheets`, `notes` and `warnings` of `input`. It reads the sheet named
 * `wanted`, or if that is NULL the first visible one that holds a table. */
gboolean tf_workbook_open(TfInput *input, TfWorkbookFunc convert, const char *path,
                          const char *wanted, const TfProgress *progress, GError **error);
