/* This view of the Explore page reads files that describe objects which were not in the fit, and
 * lists predictions for those objects. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_SCORE_NEW_VIEW (tf_score_new_view_get_type())
G_DECLARE_FINAL_TYPE(TfScoreNewView, tf_score_new_view, TF, SCORE_NEW_VIEW, AdwBin)

GtkWidget *tf_score_new_view_new(TfWorkspace *workspace);
