/* This part of the import dialog shows the first lines as they stand in the file. A button above
 * each column shows its role, and opens the column's menu. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_FILE_TABLE (tf_file_table_get_type())
G_DECLARE_FINAL_TYPE(TfFileTable, tf_file_table, TF, FILE_TABLE, GtkBox)

/* Makes it follow and edit `import_preview`, which must outlive it. Call this once. */
void tf_file_table_bind(TfFileTable *self, TfImportPreview *import_preview);
