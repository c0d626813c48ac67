#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

/* The overrides of how a file is read. Only those that bear on its layout are shown. Its rows are
 * setting rows, which the dialog binds. */
#define TF_TYPE_IMPORT_OPTIONS (tf_import_options_get_type())
G_DECLARE_FINAL_TYPE(TfImportOptions, tf_import_options, TF, IMPORT_OPTIONS, GtkBox)

void tf_import_options_show(TfImportOptions *self, const TfStudySource *source,
                            const TfPreviewResult *outcome);
