/* Tells whether the cells of a column list several IDs, and what joins them. */

#pragma once

#include "io/detect/column-profile.h"

/* Returns a static `split` for tf_cell_list_split(), or NULL if each cell is one ID or name. The
 * column's values must have been collected. */
const char *tf_guess_split(const TfColumnProfile *column);
