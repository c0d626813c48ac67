/* Shows one column of a previewed file: a button with its role, what it seems to hold, and its
 * first cells. The cells are one label, so that hundreds of columns are quick to build. */

#pragma once

#include "io/preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_FILE_COLUMN (tf_file_column_get_type())
G_DECLARE_FINAL_TYPE(TfFileColumn, tf_file_column, TF, FILE_COLUMN, GtkBox)

/* Returns a new, empty column whose button activates "table.open-menu" with `index`. */
TfFileColumn *tf_file_column_new(guint index);

void tf_file_column_show(TfFileColumn *self, const TfPreview *preview, gboolean is_filtered);
GtkWidget *tf_file_column_get_button(TfFileColumn *self);
