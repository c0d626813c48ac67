/* This card at the top of the Fit page shows a run's progress and then says, in plain words, how
 * far its predictions can be trusted. It also offers the other checks. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_VERDICT_CARD (tf_verdict_card_get_type())
G_DECLARE_FINAL_TYPE(TfVerdictCard, tf_verdict_card, TF, VERDICT_CARD, AdwBin)

/* Makes the card follow the runs of `workspace`, and keeps a reference to it. Call it once. */
void tf_verdict_card_set_workspace(TfVerdictCard *self, TfWorkspace *workspace);
