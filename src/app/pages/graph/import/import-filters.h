/* This part of the import dialog has the few choices that a particular format calls for, such as
 * the species, evidence or threshold. It hides itself if there are none. */

#pragma once

#include "app/core/selection.h"
#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

#define TF_TYPE_IMPORT_FILTERS (tf_import_filters_get_type())
G_DECLARE_FINAL_TYPE(TfImportFilters, tf_import_filters, TF, IMPORT_FILTERS, GtkBox)

/* Makes the rows edit the source that `selection` selects. Call it once, before anything else. */
void tf_import_filters_bind(TfImportFilters *self, TfSelection *selection);

/* Shows the choices that apply to the file of `result`, which is needed only during the call. */
void tf_import_filters_show(TfImportFilters *self, const TfPreviewResult *result);
