/* Cuts a table with dates down to what it held on an earlier day. */

#pragma once

#include "io/table.h"

/* Returns a new table with the pairs of `table` that are dated up to `cutoff`, or NULL if there is
 * none. It has only the IDs of those pairs, and neither dates, notes nor excluded pairs. */
TfTable *tf_table_wind_back(const TfTable *table, TfDay cutoff);
