/* This view of the Explore page lists the highest reconstructed values of any relation or
 * meta-path. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_RECONSTRUCT_VIEW (tf_reconstruct_view_get_type())
G_DECLARE_FINAL_TYPE(TfReconstructView, tf_reconstruct_view, TF, RECONSTRUCT_VIEW, AdwBin)

GtkWidget *tf_reconstruct_view_new(TfWorkspace *workspace);
