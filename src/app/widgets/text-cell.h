/* Makes and sizes the text cells of long tables. */

#pragma once

#include "base/ids.h"

#include <gtk/gtk.h>

/* Returns a new GtkInscription of one line, whose tooltip shows the whole text if that does not
 * fit. */
GtkWidget *tf_text_cell_new(void);

/* These two make and fill a cell of two such lines, of which the second is small and dim. */
GtkWidget *tf_text_cell_new_with_detail(void);
void tf_text_cell_fill_with_detail(GtkWidget *cell, const char *text, const char *detail);

/* Returns the width, in characters, for a column of these IDs. It is capped, so very long IDs are
 * shortened. */
guint tf_text_cell_measure_ids(const TfIds *ids);
