#pragma once

#include "base/ids.h"

#include <gtk/gtk.h>

/* A GtkInscription of one line, with its whole text as a tooltip if that does not fit. */
GtkWidget *tf_text_cell_new(void);

/* The characters that a column of these IDs should have room for. */
guint tf_text_cell_measure_ids(const TfIds *ids);
