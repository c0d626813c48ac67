/* This view of the Explore page shows one member's G and S matrices as heat maps, with the top
 * objects of each factor. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_FACTORS_VIEW (tf_factors_view_get_type())
G_DECLARE_FINAL_TYPE(TfFactorsView, tf_factors_view, TF, FACTORS_VIEW, AdwBin)

GtkWidget *tf_factors_view_new(TfWorkspace *workspace);
