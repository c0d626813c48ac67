/* Collects the dates of a file's pairs, and finds where they can be split in time. */

#pragma once

#include "io/table.h"
#include "matrix/entries.h"

/* Records that a line of `day` holds the pair. A pair keeps its earliest day. */
void tf_dates_add(TfEntries *dates, guint row, guint column, TfDay day);

/* Empties `dates` into the `dates` and `days` of `table`, unless they allow no split. */
void tf_dates_finish(TfEntries *dates, TfTable *table);
