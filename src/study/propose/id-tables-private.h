/* Finds the use of a dropped table of IDs: to map the IDs of a file to those of a type, or to give
 * a type display names. */

#pragma once

#include "study/propose/dropped-files-private.h"
#include "study/propose/proposal.h"
#include "study/propose/type-inference-private.h"

/* Looks for a table of the drop that maps the IDs of `match`, which has no type, to a type other
 * than `except`. If there is one, it fills in `mapping`, gives `match` that type and its count, and
 * returns TRUE. */
gboolean tf_drop_map_side(TfDrop *drop, const TfTypeInference *inference, TfTypeMatch *match,
                          const TfInferredType *except, TfProposedMapping *mapping);

/* Appends a proposal for each source of the study whose IDs match the others' only through the
 * table in `file`. */
void tf_drop_propose_mappings(const TfDrop *drop, TfDroppedFile *file, const TfLoadedStudy *loaded,
                              GPtrArray *proposals);

/* Returns the type whose objects the table in `file` names, with their number. The type is NULL if
 * there is none. */
TfTypeMatch tf_drop_find_named_type(const TfDrop *drop, TfDroppedFile *file,
                                    const TfTypeInference *inference);
