/* This view of the Explore page ranks the objects of a type by their similarity to a few seed
 * objects, along the meta-paths that the user chooses. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_SIMILAR_VIEW (tf_similar_view_get_type())
G_DECLARE_FINAL_TYPE(TfSimilarView, tf_similar_view, TF, SIMILAR_VIEW, AdwBin)

GtkWidget *tf_similar_view_new(TfWorkspace *workspace);
