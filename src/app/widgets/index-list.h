/* Provides a list model that holds only a length: its owner keeps the data in arrays and fills a
 * cell from its position. New data refills the cells that exist, which is many times quicker than
 * having GTK replace them, and leaves the keyboard focus where it was. */

#pragma once

#include <gtk/gtk.h>

#define TF_TYPE_INDEX_LIST (tf_index_list_get_type())
G_DECLARE_FINAL_TYPE(TfIndexList, tf_index_list, TF, INDEX_LIST, GObject)

/* The owner makes and fills cells through these callbacks. `part` is the number that was given to
 * tf_index_list_new_factory(). */
typedef struct {
  GtkWidget *(*create)(gpointer owner, guint part);
  void (*fill)(gpointer owner, guint part, GtkWidget *cell, guint position);
} TfCellKind;

/* Returns a new, empty list. It borrows `kind`, `owner` and the widget `view` that shows the list.
 * The owner must call tf_index_list_show() with 0 before they go away. */
TfIndexList *tf_index_list_new(const TfCellKind *kind, gpointer owner, gpointer view);

/* Returns a new factory, which the caller owns, for the cells of one `part`, such as a column. */
GtkListItemFactory *tf_index_list_new_factory(TfIndexList *self, guint part);

/* Sets the length and refills the existing cells, at once if the view is on screen and otherwise
 * when it is shown. Call it whenever the owner's data has changed. */
void tf_index_list_show(TfIndexList *self, guint count);

/* Does the same, but adds rows over several frames, so that the window does not
 * stall. Rows past the first few are not added until the view is on screen. */
void tf_index_list_show_gradually(TfIndexList *self, guint count);

/* Returns the position of the cell that holds `widget`, or GTK_INVALID_LIST_POSITION. */
guint tf_index_list_locate(TfIndexList *self, GtkWidget *widget);
