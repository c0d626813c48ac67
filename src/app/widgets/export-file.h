#pragma once

#include "app/widgets/chooser.h"
#include "base/progress.h"

/* Something to write to a file of the user's choice. */
typedef struct {
  /* Runs on a background thread. */
  gboolean (*write)(gpointer data, const char *path, const TfProgress *progress, GError **error);
  gpointer data;
  GDestroyNotify free_data;
  const char *failure; /* the heading of an error; it must stay valid */
} TfFileExport;

/* Asks where to save, writes there, and reports in the window of `widget`, which may itself be gone
 * by then. It takes the data. */
void tf_file_export_ask(gpointer widget, const TfChooser *chooser, TfFileExport export);

/* Likewise for a table, as XLSX, TSV or CSV. `name` has no suffix. */
void tf_file_export_ask_for_table(gpointer widget, const char *name, TfFileExport export);
