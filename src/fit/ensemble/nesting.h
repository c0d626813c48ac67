/* Finds terms that are nested in one another from their objects alone, as those of a slim or of a
 * set of pathways are, for a target that has no ontology. */

#pragma once

#include "study/annotations.h"

/* Returns annotations that explain `target` by nesting, which the caller clears with
 * tf_annotations_clear(). They are empty if no term is nested, or if the values are not all equal.
 *
 * A term is nested in another that has every one of its objects, if that is unlikely by chance: for
 * n objects and t terms, where the other term has the share p of the annotated objects, t pⁿ is at
 * most 0.05. The test is strict on purpose. If some object lacks the broader term, such gaps are
 * real candidates, and it is right to learn to fill them. A direct annotation is a pair that no
 * other pair of its object implies.
 *
 * Only the terms of a term's first object can hold it, and they are soon ruled out, so the time is
 * about linear in the number of pairs. */
TfAnnotations tf_nesting_find(TfSparse *target);
