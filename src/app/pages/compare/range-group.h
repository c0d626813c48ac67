#pragma once

#include "tuning/comparison.h"

#include <adwaita.h>

/* A type and the ranks to try for it. They start from the defaults for that type, and follow those
 * until the user changes them.
 *
 * Signal "type-changed". */
#define TF_TYPE_RANGE_GROUP (tf_range_group_get_type())
G_DECLARE_FINAL_TYPE(TfRangeGroup, tf_range_group, TF, RANGE_GROUP, AdwPreferencesGroup)

/* If the types are new to it, it selects `usual_type`. */
void tf_range_group_offer(TfRangeGroup *self, const TfProblem *problem, const TfPlan *plan,
                          TfComparisonKind kind, guint usual_type);

guint tf_range_group_get_object_type(TfRangeGroup *self);
TfRankRange tf_range_group_get_range(TfRangeGroup *self);
