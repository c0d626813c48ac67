#pragma once

#include "study/align/findings.h"

/* For each term of `ontology`, the terms that its annotations count for under the type's
 * propagation, as a placement. `slim` is the content of the type's slim file, or NULL. Returns NULL
 * if nothing propagates, with a finding if something should, or once `progress` is stopped. */
TfSparse *tf_propagation_new(const TfStudyType *type, const TfOntology *ontology,
                             const TfContent *slim, const TfProgress *progress,
                             TfFindings *findings);

/* How to read a slim file. */
TfContentKind tf_slim_get_kind(const char *path);
