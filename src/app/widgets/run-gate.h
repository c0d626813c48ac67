/* Wraps a widget that shows a run. Until there is a run, it shows instead that nothing has run yet,
 * the progress, or why the run failed. While the run is out of date or stands in for a damaged one,
 * it adds a banner with Run Again. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Templates set these properties:
 *   "content" is the wrapped widget.
 *   "icon-name", "title" and "description" (plain text) make up the page shown before any run.
 *   "live" also shows the content while there are only the steps of a fit. */
#define TF_TYPE_RUN_GATE (tf_run_gate_get_type())
G_DECLARE_FINAL_TYPE(TfRunGate, tf_run_gate, TF, RUN_GATE, AdwBin)

/* Makes the gate follow the workspace's runner. Call it only once. */
void tf_run_gate_set_workspace(TfRunGate *self, TfWorkspace *workspace);
