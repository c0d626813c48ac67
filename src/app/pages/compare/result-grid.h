#pragma once

#include "tuning/repeat-stats.h"

#include <gtk/gtk.h>

/* A small table of results on a card, with the help of its columns below and a button to copy it.
 * Set the columns once; cells can be set again as results arrive. */
#define TF_TYPE_RESULT_GRID (tf_result_grid_get_type())
G_DECLARE_FINAL_TYPE(TfResultGrid, tf_result_grid, TF, RESULT_GRID, GtkBox)

/* `help` may be NULL. */
void tf_result_grid_add_column(TfResultGrid *self, const char *title, const char *help);

/* New rows are blank. */
void tf_result_grid_set_row_count(TfResultGrid *self, guint count);

/* Returns the cell, for a tooltip or a style. */
GtkWidget *tf_result_grid_set_text(TfResultGrid *self, guint row, guint column, const char *text);

/* As mean ± spread, with as many decimals as its size calls for. */
void tf_result_grid_set_estimate(TfResultGrid *self, guint row, guint column,
                                 const TfRepeatStats *estimate, gboolean with_sign);
