/* Makes a proposal and the parts of one. */

#pragma once

#include "study/propose/dropped-files-private.h"
#include "study/propose/proposal.h"
#include "study/propose/type-inference-private.h"

/* Returns a new proposal for an unusable file, without a name or a reason. */
TfProposal *tf_proposal_new(const char *path);

/* Returns a new proposal for one file of the drop, and adds what that brings to `inference`. */
TfProposal *tf_proposal_new_for_file(TfDrop *drop, TfDroppedFile *file, TfTypeInference *inference);

void tf_proposed_mapping_clear(TfProposedMapping *mapping);
