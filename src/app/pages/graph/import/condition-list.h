/* This part of the import dialog lists the conditions that the file's lines must meet, each with a
 * button that removes it. It hides itself if there are none. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_CONDITION_LIST (tf_condition_list_get_type())
G_DECLARE_FINAL_TYPE(TfConditionList, tf_condition_list, TF, CONDITION_LIST, GtkBox)

/* Makes it follow and edit `import_preview`, which must outlive it. Call this once. */
void tf_condition_list_bind(TfConditionList *self, TfImportPreview *import_preview);
