/* Shows the first values of a file, as they were understood, in the import dialog. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

/* Replaces the content of `grid` with the values and the display names of their objects. The
 * content of `result` must have a table. */
void tf_excerpt_show_table(GtkGrid *grid, const TfStudySource *source,
                           const TfPreviewResult *result);
