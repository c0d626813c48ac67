/* This row of the proposal dialog says whether to add one file, and between which types. It edits
 * the import preview's study, in which a source that is not to be added is disabled. */

#pragma once

#include "app/pages/graph/import/import-preview.h"
#include "study/propose/proposal.h"

#include <gtk/gtk.h>

/* The signal "busy-changed" says that tf_proposal_row_is_busy() may differ. */
#define TF_TYPE_PROPOSAL_ROW (tf_proposal_row_get_type())
G_DECLARE_FINAL_TYPE(TfProposalRow, tf_proposal_row, TF, PROPOSAL_ROW, GtkListBoxRow)

/* Returns a new row that keeps references to `import_preview`, `proposal` and `earlier`, the study
 * without the proposals. `source` names the proposed source, or is NULL for a file of display names
 * or a mapping. The row adds another below it for each further source from its file. */
GtkWidget *tf_proposal_row_new(TfImportPreview *import_preview, TfProposal *proposal,
                               const char *source, TfStudy *earlier);

/* Returns whether a further source from its file is still being read. */
gboolean tf_proposal_row_is_busy(TfProposalRow *self);

/* Returns whether the row shows `finding` itself. */
gboolean tf_proposal_row_shows(TfProposalRow *self, const TfFinding *finding);

gboolean tf_proposal_row_is_chosen(TfProposalRow *self);
