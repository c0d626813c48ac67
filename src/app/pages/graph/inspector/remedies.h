/* Acts on a finding for the Graph page, by selecting the item that it is about or by applying its
 * remedy. */

#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Selects the source or the type that `finding` is about, if there is one. */
void tf_finding_select(const TfFinding *finding, TfSelection *selection);

/* Applies the remedy of a finding of the workspace's loaded study, which may open a dialog.
 * `widget` must be within the Graph page. The caller handles TF_REMEDY_CHOOSE_TARGET itself. */
void tf_finding_apply_remedy(const TfFinding *finding, GtkWidget *widget, TfWorkspace *workspace,
                             TfSelection *selection);
