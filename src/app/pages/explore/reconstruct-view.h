#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* The completed values of any relation or chain. */
#define TF_TYPE_COMPLETED_VIEW (tf_completed_view_get_type())
G_DECLARE_FINAL_TYPE(TfCompletedView, tf_completed_view, TF, COMPLETED_VIEW, AdwBin)

GtkWidget *tf_completed_view_new(TfWorkspace *workspace);
