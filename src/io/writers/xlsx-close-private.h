/* Closes or abandons a libxlsxwriter workbook that is being written in constant-memory mode. */

#pragma once

#include <glib.h>
#include <xlsxwriter.h>

/* Packs `workbook` into `path`, for which it was opened, and frees it. It then reads the file back,
 * and returns FALSE unless every part is complete. */
gboolean tf_xlsx_close(lxw_workbook *workbook, const char *path);

/* Frees `workbook` without packing what was written, which would delay a cancellation. */
void tf_xlsx_abandon(lxw_workbook *workbook);
