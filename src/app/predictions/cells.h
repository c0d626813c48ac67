#pragma once

#include "predict/view.h"

#include <gtk/gtk.h>

/* The cells of the table of pairs. That of TF_FIELD_STAR is a button. */

GtkWidget *tf_cell_new(TfField field);

/* A GtkInscription of one line, with its whole text as a tooltip if that does not fit. */
GtkWidget *tf_cell_new_line(void);

/* The characters that a column of these IDs should have room for. */
guint tf_cell_measure_ids(const TfIds *ids);

/* `id_length` is the number of characters that a cell of IDs should have room for. */
void tf_cell_fill_text(GtkWidget *cell, TfField field, const TfView *view, const TfCandidate *item,
                       guint id_length);

/* Also for any other button that shows a star. */
void tf_cell_fill_star(GtkWidget *button, gboolean is_starred);
