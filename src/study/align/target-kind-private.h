/* Tells a target of measurements from one of links, by the values in its file. */

#pragma once

#include "io/table.h"
#include "study/document/study.h"

/* Returns whether the target of `study` asks for its missing values. `table` is its file, which was
 * not read as `measured`. */
gboolean tf_target_holds_measurements(const TfStudy *study, const TfTable *table);
