#pragma once

#include "app/core/workspace.h"
#include "predict/candidate-view.h"

#include <adwaita.h>

/* Why a pair is a candidate, with its star and its note. */
#define TF_TYPE_EVIDENCE_PANE (tf_evidence_pane_get_type())
G_DECLARE_FINAL_TYPE(TfEvidencePane, tf_evidence_pane, TF, EVIDENCE_PANE, AdwBin)

void tf_evidence_pane_set_workspace(TfEvidencePane *self, TfWorkspace *workspace);
void tf_evidence_pane_focus_note(TfEvidencePane *self);

/* Shows the pair at `position` of `view`, or nothing if that is TF_NONE. `quality`, that of the
 * view's run, may be NULL. */
void tf_evidence_pane_show(TfEvidencePane *self, const TfCandidateView *view, guint position,
                           TfQuality *quality);
