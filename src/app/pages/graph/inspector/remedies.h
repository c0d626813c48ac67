#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Selects the type or the source that has `finding`. */
void tf_finding_select(const TfFinding *finding, TfSelection *selection);

/* Carries out the remedy of a finding of the workspace's survey. `widget` is within the Graph
 * page. Choosing a target is left to the caller. */
void tf_finding_apply_remedy(const TfFinding *finding, GtkWidget *widget, TfWorkspace *workspace,
                             TfSelection *selection);
