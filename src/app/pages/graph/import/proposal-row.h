#pragma once

#include "app/pages/graph/import/import-preview.h"
#include "study/propose/proposal.h"

#include <gtk/gtk.h>

/* One dropped file: whether to add it, and between which types. It edits the trial's study, in
 * which a source that is not to be added is disabled. */
#define TF_TYPE_PROPOSAL_ROW (tf_proposal_row_get_type())
G_DECLARE_FINAL_TYPE(TfProposalRow, tf_proposal_row, TF, PROPOSAL_ROW, GtkListBoxRow)

/* `source` is the name of the proposal's source, or NULL for a table of names. */
GtkWidget *tf_proposal_row_new(TfImportPreview *trial, const TfProposal *proposal,
                               const char *source);

gboolean tf_proposal_row_is_chosen(TfProposalRow *self);
