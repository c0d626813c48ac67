#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Stands in front of whatever shows a run. Until there is one it shows that nothing has run yet,
 * the progress, or why the run failed. Then it shows its content, under a banner with Run Again
 * while the run is out of date.
 *
 * Properties, for templates:
 *   "content"      the widget behind the gate
 *   "icon-name", "title", "description"   of the state before any run, as plain text
 *   "live"         also show the content while there are only the steps of a fit */
#define TF_TYPE_RUN_GATE (tf_run_gate_get_type())
G_DECLARE_FINAL_TYPE(TfRunGate, tf_run_gate, TF, RUN_GATE, AdwBin)

void tf_run_gate_set_workspace(TfRunGate *self, TfWorkspace *workspace);
