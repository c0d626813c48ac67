/* Finds facts in the input data that support an interaction between two objects of one type. */

#pragma once

#include "predict/data-evidence.h"

/* Returns a new array of TfDataFact on the objects `a` and `b`, ordered by source. A source gives
 * its own link between them or their correlation, and up to `per_source` of the partners or
 * features that both have, the rarest first. It costs one pass over the sources of their type. */
GArray *tf_link_facts_find(const TfProblem *problem, guint a, guint b, guint per_source);
