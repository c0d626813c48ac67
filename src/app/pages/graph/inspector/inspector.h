/* The inspector is the side pane of the Graph page. It shows the findings and settings of the
 * selected type or source, or those of the whole study if nothing is selected. It uses the page's
 * "graph." actions. */

#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_INSPECTOR (tf_inspector_get_type())
G_DECLARE_FINAL_TYPE(TfInspector, tf_inspector, TF, INSPECTOR, AdwBin)

GtkWidget *tf_inspector_new(TfWorkspace *workspace, TfSelection *selection);
