/* Measures how well the members of a list are found when they are hidden. */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/scaled-problem.h"

/* How a member fares in a fit that does not know it. */
typedef struct {
  guint row;
  double score;
  double above; /* how many objects off the list score higher; a tie counts half */
} TfListRecovery;

/* Hides the members of the list in `column`, an eighth at a time, from the regressions and from the
 * weights. Returns a new array with a TfListRecovery for each member, by row, or NULL if `progress`
 * is cancelled. It costs about twice as much as scoring that list. */
GArray *tf_list_recover(const TfScaledProblem *scaled_problem, guint column,
                        const TfProgress *progress, GError **error);
