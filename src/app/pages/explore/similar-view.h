#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* The objects that are most like a few seeds. */
#define TF_TYPE_SIMILAR_VIEW (tf_similar_view_get_type())
G_DECLARE_FINAL_TYPE(TfSimilarView, tf_similar_view, TF, SIMILAR_VIEW, AdwBin)

GtkWidget *tf_similar_view_new(TfWorkspace *workspace);
