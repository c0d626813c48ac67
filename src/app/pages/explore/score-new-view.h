#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Predictions for objects that were not in the fit. */
#define TF_TYPE_ARRIVALS_VIEW (tf_arrivals_view_get_type())
G_DECLARE_FINAL_TYPE(TfArrivalsView, tf_arrivals_view, TF, ARRIVALS_VIEW, AdwBin)

GtkWidget *tf_arrivals_view_new(TfWorkspace *workspace);
