/* Makes a stacker from parts that are already there. */

#pragma once

#include "fit/scorer.h"
#include "fit/stacking/feature-context-private.h"
#include "fit/stacking/weighing.h"

/* Returns a new stacker that scores row r by `weighings[halves[r]]`, and new objects by the first.
 * It takes ownership of the two `weighings`, and borrows the rest. */
TfScorer *tf_stacker_new_in_halves(const TfFeatureContext *context, const TfSparse *smoothed,
                                   const TfMember *members, guint n_members, const guint8 *halves,
                                   const TfWeighing *weighings);
