/* This view of the Compare page lists the study's stored runs, to show, restore, name or delete
 * them, and sets the ticked ones side by side. It scrolls by itself. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_RUNS_VIEW (tf_runs_view_get_type())
G_DECLARE_FINAL_TYPE(TfRunsView, tf_runs_view, TF, RUNS_VIEW, AdwBin)

GtkWidget *tf_runs_view_new(TfWorkspace *workspace);
