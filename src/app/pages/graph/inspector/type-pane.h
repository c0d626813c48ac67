#pragma once

#include "app/pages/graph/inspector/inspection.h"

/* The settings of the selected type. */
#define TF_TYPE_TYPE_PANE (tf_type_pane_get_type())
G_DECLARE_FINAL_TYPE(TfTypePane, tf_type_pane, TF, TYPE_PANE, GtkBox)

void tf_type_pane_show(TfTypePane *self, const TfInspection *inspection);
