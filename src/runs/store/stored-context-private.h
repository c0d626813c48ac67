/* Converts the context of a run's target to and from its stored form. */

#pragma once

#include "predict/target-context.h"

/* Returns a floating reference. `rows` is the number of the target's rows. */
GVariant *tf_target_context_serialize(const TfTargetContext *context, guint rows);

/* Returns a new context, or NULL unless `stored` is sound and fits a target of that shape. */
TfTargetContext *tf_target_context_restore(GVariant *stored, guint rows, guint columns);
