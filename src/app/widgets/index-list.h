#pragma once

#include <gtk/gtk.h>

/* A list model that is only a length: its owner keeps the data in arrays and fills a cell from its
 * position. New data refills the cells that exist, which is many times quicker than having GTK
 * replace them, and leaves the keyboard focus where it was. */
#define TF_TYPE_INDEX_LIST (tf_index_list_get_type())
G_DECLARE_FINAL_TYPE(TfIndexList, tf_index_list, TF, INDEX_LIST, GObject)

typedef struct {
  GtkWidget *(*create)(gpointer owner, guint part);
  void (*fill)(gpointer owner, guint part, GtkWidget *cell, guint position);
} TfCellKind;

/* Neither `owner` nor the widget `view` that shows the list is referenced. The owner must call
 * tf_index_list_show() with 0 before they go away. */
TfIndexList *tf_index_list_new(const TfCellKind *kind, gpointer owner, gpointer view);

/* Makes the cells of one `part`, such as a column. */
GtkListItemFactory *tf_index_list_new_factory(TfIndexList *self, guint part);

/* Call it whenever the owner's data has changed. */
void tf_index_list_show(TfIndexList *self, guint count);

/* Likewise, over several turns of the main loop, so that making the rows stalls none of them.
 * Past the first few, they wait until the view is on screen. */
void tf_index_list_show_gradually(TfIndexList *self, guint count);

/* The position of the cell that holds `widget`, or GTK_INVALID_LIST_POSITION. */
guint tf_index_list_locate(TfIndexList *self, GtkWidget *widget);
