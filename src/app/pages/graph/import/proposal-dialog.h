#pragma once

#include <adwaita.h>

/* The types and edges proposed for files that were dropped on the canvas. tf_import_propose() shows
 * it. */
#define TF_TYPE_PROPOSAL_DIALOG (tf_proposal_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfProposalDialog, tf_proposal_dialog, TF, PROPOSAL_DIALOG, AdwWindow)
