/* This group of controls chooses a type and the range of ranks to try for it. The range follows the
 * type's default until the user edits it. */

#pragma once

#include "tuning/comparison.h"

#include <adwaita.h>

/* The signal "type-changed" says that the user chose another type. */
#define TF_TYPE_RANGE_GROUP (tf_range_group_get_type())
G_DECLARE_FINAL_TYPE(TfRangeGroup, tf_range_group, TF, RANGE_GROUP, AdwPreferencesGroup)

/* Lists the types of `problem` and limits the ranks to what `plan` allows. If the list of types has
 * changed, it selects `default_type`. */
void tf_range_group_offer(TfRangeGroup *self, const TfProblem *problem, const TfPlan *plan,
                          TfComparisonKind kind, guint default_type);

/* Returns the index of the selected type in the problem. */
guint tf_range_group_get_object_type(TfRangeGroup *self);

/* Returns the range, with its bounds in order even if the user entered them the other way round. */
TfRankRange tf_range_group_get_range(TfRangeGroup *self);
