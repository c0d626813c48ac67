#pragma once

#include "predict/candidate-view.h"

#include <gtk/gtk.h>

/* The cells of the table of pairs. That of TF_COLUMN_STAR is a button. */

GtkWidget *tf_candidate_cell_new(TfCandidateColumn field);

/* `id_length` is the number of characters that a cell of IDs should have room for. */
void tf_candidate_cell_fill_text(GtkWidget *cell, TfCandidateColumn field,
                                 const TfCandidateView *view, const TfCandidate *item,
                                 guint id_length);

/* Also for any other button that shows a star. */
void tf_candidate_cell_fill_star(GtkWidget *button, gboolean is_starred);
