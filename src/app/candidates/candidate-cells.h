/* Creates and fills the cells of the table of candidates. */

#pragma once

#include "predict/candidate-view.h"

#include <gtk/gtk.h>

/* Returns a new cell for `column`: a button for TF_COLUMN_STAR, and a text cell for any other. */
GtkWidget *tf_candidate_cell_new(TfCandidateColumn column);

/* Shows the value of `item` in a text cell. `id_length` is the number of characters that a cell of
 * IDs should have room for. */
void tf_candidate_cell_fill_text(GtkWidget *cell, TfCandidateColumn column,
                                 const TfCandidateView *view, const TfCandidate *item,
                                 guint id_length);

/* Shows a filled or an empty star on `button`, which need not be a cell of the table. */
void tf_candidate_cell_fill_star(GtkWidget *button, gboolean is_starred);
