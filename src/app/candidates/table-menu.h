/* Builds the context menu of the table of candidates. */

#pragma once

#include "predict/results.h"

/* Returns a new menu whose labels use the names of the target's types. The caller owns it. */
GMenuModel *tf_table_menu_new(const TfResults *results);
