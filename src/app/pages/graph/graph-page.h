/* The Graph page is where the user says what to fuse. It has the canvas with its toolbar, and the
 * inspector beside them. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_GRAPH_PAGE (tf_graph_page_get_type())
G_DECLARE_FINAL_TYPE(TfGraphPage, tf_graph_page, TF, GRAPH_PAGE, GtkBox)

GtkWidget *tf_graph_page_new(TfWorkspace *workspace);
