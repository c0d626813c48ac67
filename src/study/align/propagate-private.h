/* Propagates annotations up an ontology, to all ancestors of a term or to those in a slim. */

#pragma once

#include "study/align/findings.h"

/* Returns a new index map from each term of `ontology` to the terms that its annotations count for.
 * `slim` is the content of the type's slim file, or NULL.
 *
 * Returns NULL if the type does not propagate. It also returns NULL, and adds a finding, if there
 * is no ontology, the slim is empty, the ancestors cannot be listed, or `progress` is cancelled. */
TfSparse *tf_propagation_new(const TfStudyType *type, const TfOntology *ontology,
                             const TfContent *slim, const TfProgress *progress,
                             TfFindings *findings);

/* Returns how to read a slim file: as an ontology if its name contains ".obo", or else as a
 * list. */
TfContentKind tf_slim_get_kind(const char *path);
