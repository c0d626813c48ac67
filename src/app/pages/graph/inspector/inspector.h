#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"

#include <adwaita.h>

/* The side pane of the Graph page: the settings of the selected type or source, or with nothing
 * selected the study's findings and fit settings. It uses the page's "graph." actions. */
#define TF_TYPE_INSPECTOR (tf_inspector_get_type())
G_DECLARE_FINAL_TYPE(TfInspector, tf_inspector, TF, INSPECTOR, AdwBin)

GtkWidget *tf_inspector_new(TfWorkspace *workspace, TfSelection *selection);
