#pragma once

#include <glib.h>
#include <xlsxwriter.h>

/* The two ends of a workbook that is being written in constant memory. Each frees it. */

/* Packs it into `path`, for which it was opened. FALSE unless all of it arrived there. */
gboolean tf_xlsx_close(lxw_workbook *workbook, const char *path);

/* Closing it would first pack all that was written, which keeps Stop waiting. */
void tf_xlsx_abandon(lxw_workbook *workbook);
