/* Makes and sizes the text cells of long tables. */

#pragma once

#include "base/ids.h"

#include <gtk/gtk.h>

/* Returns a new GtkInscription of one line, whose tooltip shows the whole text if that does not
 * fit. */
GtkWidget *tf_text_cell_new(void);

/* Returns the width, in characters, for a column of these IDs. It is capped, so very long IDs are
 * shortened. */
guint tf_text_cell_measure_ids(const TfIds *ids);
