#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* What did it learn? The user's own questions to the model of the current run. */
#define TF_TYPE_EXPLORE_PAGE (tf_explore_page_get_type())
G_DECLARE_FINAL_TYPE(TfExplorePage, tf_explore_page, TF, EXPLORE_PAGE, AdwBin)

GtkWidget *tf_explore_page_new(TfWorkspace *workspace);
