/* Tests the lines of a table against the conditions of the `where` option. */

#pragma once

#include "io/parse/cells.h"

typedef struct TfLineFilter TfLineFilter;

/* Returns a new filter, or NULL if a condition names no column. `header` may be NULL. */
TfLineFilter *tf_line_filter_new(char *const *conditions, const TfCells *header, GError **error);
void tf_line_filter_free(TfLineFilter *filter);

/* A cell that is no number fails every comparison of size. */
gboolean tf_line_filter_passes(const TfLineFilter *filter, const TfCells *cells);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLineFilter, tf_line_filter_free)
