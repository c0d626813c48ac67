/* This part of a column's menu sets conditions on that column: values to keep or to leave out, and
 * bounds on numbers. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_COLUMN_FILTER (tf_column_filter_get_type())
G_DECLARE_FINAL_TYPE(TfColumnFilter, tf_column_filter, TF, COLUMN_FILTER, GtkBox)

/* Makes it edit the conditions on `column` of the latest preview. Call this once. */
void tf_column_filter_bind(TfColumnFilter *self, TfImportPreview *import_preview, guint column);
