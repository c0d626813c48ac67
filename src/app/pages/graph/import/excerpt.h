/* Shows the start of a file in the import dialog. Both functions replace the content of `grid`. */

#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

/* Shows the first values as they were parsed, with the display names of their objects. The content
 * of `result` must have a table. */
void tf_excerpt_show_table(GtkGrid *grid, const TfStudySource *source,
                           const TfPreviewResult *result);

/* Shows the first lines as they stand in the file, with the numbers of the lines and columns. */
void tf_excerpt_show_lines(GtkGrid *grid, const TfPreview *preview);
