/* This part of the import dialog offers the defensible readings of a file by title. It hides itself
 * unless there are several, or the only one is doubtful. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_READING_CHOICE (tf_reading_choice_get_type())
G_DECLARE_FINAL_TYPE(TfReadingChoice, tf_reading_choice, TF, READING_CHOICE, GtkBox)

/* Makes it follow and edit `import_preview`, which must outlive it. Call this once. */
void tf_reading_choice_bind(TfReadingChoice *self, TfImportPreview *import_preview);
