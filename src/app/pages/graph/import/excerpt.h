#pragma once

#include "app/pages/graph/import/import-preview.h"

#include <gtk/gtk.h>

/* Each replaces the content of `grid` by a few lines of the file. */

/* As they were understood, with the display names that the study gives their objects. */
void tf_excerpt_show_table(GtkGrid *grid, const TfStudySource *source,
                           const TfPreviewResult *outcome);

/* As they stand in the file, with the numbers of lines and columns. */
void tf_excerpt_show_lines(GtkGrid *grid, const TfPreview *preview);
