#pragma once

#include "tuning/repeat-stats.h"

#include <gtk/gtk.h>

/* A small table of results on a card, with the help of its columns below and a button to copy it.
 * Set the columns once; cells can be set again as results arrive. */
#define TF_TYPE_SHEET (tf_sheet_get_type())
G_DECLARE_FINAL_TYPE(TfSheet, tf_sheet, TF, SHEET, GtkBox)

/* `help` may be NULL. */
void tf_sheet_add_column(TfSheet *self, const char *title, const char *help);

/* New rows are blank. */
void tf_sheet_set_row_count(TfSheet *self, guint count);

/* Returns the cell, for a tooltip or a style. */
GtkWidget *tf_sheet_set_text(TfSheet *self, guint row, guint column, const char *text);

/* As mean ± spread, with as many decimals as its size calls for. */
void tf_sheet_set_estimate(TfSheet *self, guint row, guint column, const TfEstimate *estimate,
                           gboolean with_sign);
