/* Asks where to export a file, writes it in the background and reports the outcome. */

#pragma once

#include "app/widgets/chooser.h"
#include "base/progress.h"

typedef struct {
  /* This runs on a background thread. */
  gboolean (*write)(gpointer data, const char *path, const TfProgress *progress, GError **error);
  gpointer data;
  GDestroyNotify free_data;
  const char *failure; /* the heading of an error; it must stay valid */
} TfFileExport;

/* Asks where to save, writes there, and reports in the window of `widget`. The widget itself may be
 * gone by then. This takes ownership of `export.data`. */
void tf_file_export_ask(gpointer widget, const TfChooser *chooser, TfFileExport export);

/* Does the same for a table, offering XLSX, TSV and CSV. `name` is the suggested file name without
 * a suffix, and `export.failure` is ignored. */
void tf_file_export_ask_for_table(gpointer widget, const char *name, TfFileExport export);
