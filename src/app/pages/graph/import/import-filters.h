#pragma once

#include "app/core/selection.h"
#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

/* The few choices that a format calls for, such as its sheet, species, evidence or threshold. It
 * hides itself if there are none. */
#define TF_TYPE_IMPORT_FILTERS (tf_import_filters_get_type())
G_DECLARE_FINAL_TYPE(TfImportFilters, tf_import_filters, TF, IMPORT_FILTERS, GtkBox)

void tf_import_filters_bind(TfImportFilters *self, TfSelection *selection);
void tf_import_filters_show(TfImportFilters *self, const TfPreviewResult *outcome);
