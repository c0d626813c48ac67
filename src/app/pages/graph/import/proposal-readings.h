/* This part of a proposal's row offers the other readings of its file: a choice among those of the
 * same content, and a check box for each that would be a further source. */

#pragma once

#include "app/pages/graph/import/import-preview.h"
#include "study/propose/proposal.h"

#include <gtk/gtk.h>

/* The signal "source-added" passes the TfProposal of a further source, and the name that it has in
 * the import preview's study. "busy-changed" says that tf_proposal_readings_is_busy() may differ.
 */
#define TF_TYPE_PROPOSAL_READINGS (tf_proposal_readings_get_type())
G_DECLARE_FINAL_TYPE(TfProposalReadings, tf_proposal_readings, TF, PROPOSAL_READINGS, GtkBox)

/* Returns a new widget that keeps references to `import_preview` and `proposal`, which must have
 * several readings. `source` names the source that the proposal added. */
GtkWidget *tf_proposal_readings_new(TfImportPreview *import_preview, TfProposal *proposal,
                                    const char *source);

/* Returns whether a reading has been ticked and its source is not in the study yet. */
gboolean tf_proposal_readings_is_busy(TfProposalReadings *self);
