/* Converts the check of a target of measurements to a GVariant and back. */

#pragma once

#include "evaluate/value-check.h"

/* For each kind of hold-out: the hidden cells; each estimator's measures; the lead, its margin and
 * the margin of the errors; the columns' errors; and the measured and predicted points. */
#define TF_STORED_VALUES "a(tadddda(uddd)a(dd))"

/* Returns a floating value. */
GVariant *tf_value_check_serialize(const TfValueCheck *check);

/* Returns a new check, or NULL unless `stored`, which has the type above, makes sense for a target
 * with `n_columns` columns. */
TfValueCheck *tf_value_check_restore(GVariant *stored, guint n_columns);
