/* This pane of the inspector shows the settings of the selected type. */

#pragma once

#include "app/pages/graph/inspector/inspection.h"

#define TF_TYPE_TYPE_PANE (tf_type_pane_get_type())
G_DECLARE_FINAL_TYPE(TfTypePane, tf_type_pane, TF, TYPE_PANE, GtkBox)

/* Updates the pane from `inspection`, whose type must not be NULL. */
void tf_type_pane_show(TfTypePane *self, const TfInspection *inspection);
