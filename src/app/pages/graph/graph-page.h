#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* What am I fusing? The canvas with its toolbar, and the inspector beside it. */
#define TF_TYPE_GRAPH_PAGE (tf_graph_page_get_type())
G_DECLARE_FINAL_TYPE(TfGraphPage, tf_graph_page, TF, GRAPH_PAGE, GtkBox)

GtkWidget *tf_graph_page_new(TfWorkspace *workspace);
