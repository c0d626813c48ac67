#pragma once

#include "app/pages/graph/inspector/inspection.h"

/* The file and the settings of the selected source. */
#define TF_TYPE_SOURCE_PANE (tf_source_pane_get_type())
G_DECLARE_FINAL_TYPE(TfSourcePane, tf_source_pane, TF, SOURCE_PANE, GtkBox)

void tf_source_pane_show(TfSourcePane *self, const TfInspection *inspection);
