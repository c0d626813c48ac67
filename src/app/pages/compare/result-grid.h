/* A result grid is a small table on a card, with help for its columns below and a button that
 * copies it. Add all columns first; cells can then be set again as results arrive. */

#pragma once

#include "tuning/repeat-stats.h"

#include <gtk/gtk.h>

#define TF_TYPE_RESULT_GRID (tf_result_grid_get_type())
G_DECLARE_FINAL_TYPE(TfResultGrid, tf_result_grid, TF, RESULT_GRID, GtkBox)

/* Appends a column. `help` may be NULL. */
void tf_result_grid_add_column(TfResultGrid *self, const char *title, const char *help);

/* Gives a column that has help other words. */
void tf_result_grid_rename_column(TfResultGrid *self, guint column, const char *title,
                                  const char *help);

/* Adds blank rows or removes the last ones, so that there are `count` below the titles. */
void tf_result_grid_set_row_count(TfResultGrid *self, guint count);

/* Shows only the first `count` columns, with their help, in the rows that exist now. */
void tf_result_grid_show_columns(TfResultGrid *self, guint count);

/* Sets a cell's text and returns its label, which is borrowed, for a tooltip or a style. */
GtkWidget *tf_result_grid_set_text(TfResultGrid *self, guint row, guint column, const char *text);

/* Shows `stats` as mean ± spread, with more decimals for a smaller mean, or as a dash if there were
 * no repeats. With `with_sign`, a mean that is not negative gets a plus sign. */
void tf_result_grid_set_estimate(TfResultGrid *self, guint row, guint column,
                                 const TfRepeatStats *stats, gboolean with_sign);
