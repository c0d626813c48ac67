/* Corrects what the headings of a table seem to say, by the cells below them and by the columns
 * around them. A sample may be called B or "end", and a feature "Species Specificity". */

#pragma once

#include "io/detect/column-profile.h"

void tf_profile_correct_meanings(TfTableProfile *profile);

/* Returns whether a column holds p-values, adjusted or not. */
gboolean tf_profile_has_p_values(const TfTableProfile *profile);
