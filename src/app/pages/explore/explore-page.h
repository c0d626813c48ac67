/* The Explore page lets the user query the model of the current run. It has views for similar
 * objects, new objects, reconstructed relations and the factor matrices. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_EXPLORE_PAGE (tf_explore_page_get_type())
G_DECLARE_FINAL_TYPE(TfExplorePage, tf_explore_page, TF, EXPLORE_PAGE, AdwBin)

GtkWidget *tf_explore_page_new(TfWorkspace *workspace);
