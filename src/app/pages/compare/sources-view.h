#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* What each source adds, and how much of a constraint is needed. */
#define TF_TYPE_SOURCES_VIEW (tf_sources_view_get_type())
G_DECLARE_FINAL_TYPE(TfSourcesView, tf_sources_view, TF, SOURCES_VIEW, AdwBin)

GtkWidget *tf_sources_view_new(TfWorkspace *workspace);
