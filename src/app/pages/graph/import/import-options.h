/* This part of the import dialog overrides how a file is read. Its rows are setting rows, which the
 * dialog connects with tf_setting_rows_bind(). */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_IMPORT_OPTIONS (tf_import_options_get_type())
G_DECLARE_FINAL_TYPE(TfImportOptions, tf_import_options, TF, IMPORT_OPTIONS, GtkBox)

/* Shows only the options that apply to the file's layout, with the values that were detected. */
void tf_import_options_show(TfImportOptions *self, const TfStudySource *source,
                            const TfPreviewResult *result);
