/* Collects the pairs of lines that a reader leaves out. They get a table of their own, so that
 * their IDs do not become objects. */

#pragma once

#include "io/table.h"
#include "matrix/entries.h"

/* All fields are zero before the first pair. */
typedef struct {
  TfTable *table;
  TfEntries *entries;
  GString *cleaned;
  gboolean is_too_large; /* there were more than TF_MOST_EXCLUDED lines, so none is kept */
} TfExclusions;

/* Adds a pair by its IDs, which it cleans. `row_name` is the row's display name, or NULL. */
void tf_exclusions_add(TfExclusions *exclusions, const char *row, const char *column,
                       const char *row_name);

/* Returns a new table with 1 for each pair, or NULL if there is none. */
TfTable *tf_exclusions_finish(TfExclusions *exclusions);

/* Frees the pairs, and leaves `is_too_large` as it is. */
void tf_exclusions_clear(TfExclusions *exclusions);
