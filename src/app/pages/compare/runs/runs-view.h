#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* The study's stored runs: a list to name, restore and delete them, and the ticked ones side by
 * side. It scrolls by itself. */
#define TF_TYPE_RUNS_VIEW (tf_runs_view_get_type())
G_DECLARE_FINAL_TYPE(TfRunsView, tf_runs_view, TF, RUNS_VIEW, AdwBin)

GtkWidget *tf_runs_view_new(TfWorkspace *workspace);
