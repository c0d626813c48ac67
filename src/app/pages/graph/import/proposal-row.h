/* This row of the proposal dialog says whether to add one file, and between which types. It edits
 * the import preview's study, in which a source that is not to be added is disabled. */

#pragma once

#include "app/pages/graph/import/import-preview.h"
#include "study/propose/proposal.h"

#include <gtk/gtk.h>

#define TF_TYPE_PROPOSAL_ROW (tf_proposal_row_get_type())
G_DECLARE_FINAL_TYPE(TfProposalRow, tf_proposal_row, TF, PROPOSAL_ROW, GtkListBoxRow)

/* Returns a new row that keeps a reference to `import_preview` and copies what it needs of
 * `proposal`. `source` names the proposed source, or is NULL for a file of display names. The first
 * `old_sources` sources of the study are not proposed. */
GtkWidget *tf_proposal_row_new(TfImportPreview *import_preview, const TfProposal *proposal,
                               const char *source, guint old_sources);

gboolean tf_proposal_row_is_chosen(TfProposalRow *self);
