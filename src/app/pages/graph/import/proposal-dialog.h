/* This dialog shows the types and edges that are proposed for files added to the graph, and lets
 * the user change them. tf_import_propose() opens it. */

#pragma once

#include <adwaita.h>

#define TF_TYPE_PROPOSAL_DIALOG (tf_proposal_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfProposalDialog, tf_proposal_dialog, TF, PROPOSAL_DIALOG, AdwWindow)
