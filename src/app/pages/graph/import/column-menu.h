/* This popover chooses the role of one column of a previewed file, and filters the lines by it. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_COLUMN_MENU (tf_column_menu_get_type())
G_DECLARE_FINAL_TYPE(TfColumnMenu, tf_column_menu, TF, COLUMN_MENU, GtkPopover)

/* Returns a new menu for `column` of the latest preview. `import_preview` must outlive it. */
GtkPopover *tf_column_menu_new(TfImportPreview *import_preview, guint column);
