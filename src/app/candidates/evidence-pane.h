/* This pane of the Predictions page shows why the selected pair is a candidate, and lets the user
 * star it or write a note on it. */

#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

#define TF_TYPE_EVIDENCE_PANE (tf_evidence_pane_get_type())
G_DECLARE_FINAL_TYPE(TfEvidencePane, tf_evidence_pane, TF, EVIDENCE_PANE, AdwBin)

/* Connects the pane to `workspace`. Call it once, before showing a pair. */
void tf_evidence_pane_set_workspace(TfEvidencePane *self, TfWorkspace *workspace);

void tf_evidence_pane_focus_note(TfEvidencePane *self);

/* Shows the pair at `position` of `view`, or nothing if that is TF_NONE, and gathers its evidence
 * in the background. `quality` is that of the view's run, and may be NULL. The pane keeps its own
 * references to what it needs. */
void tf_evidence_pane_show(TfEvidencePane *self, const TfCandidateView *view, guint position,
                           TfQuality *quality);
