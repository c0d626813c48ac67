/* Builds the headings, texts and lines of which the evidence pane's sections are made. Each
 * function that takes a box appends to it, and returns a borrowed widget. */

#pragma once

#include "study/problem.h"

#include <gtk/gtk.h>

#define TF_PANE_SPACING 6

GtkBox *tf_pane_add_box(GtkBox *box, GtkOrientation orientation, int spacing);
GtkBox *tf_pane_add_section(GtkBox *box, const char *heading);

/* `style` is a CSS class, or NULL. */
GtkWidget *tf_pane_add_text(GtkBox *box, const char *text, const char *style);
void tf_pane_add_help(GtkBox *box, const char *text);

/* Appends the object's ID, as a link if it has a public page, and its label. */
void tf_pane_add_object(GtkBox *box, const TfProblemType *type, guint object);

/* Returns a new label for a number at the end of a line. */
GtkWidget *tf_pane_new_number(const char *text);
