/* Lets the user choose the sort column of a GtkColumnView whose owner does the sorting. */

#pragma once

#include <gtk/gtk.h>

#define TF_UNSORTED G_MAXUINT

typedef void (*TfColumnSortFunc)(gpointer owner, guint column, gboolean is_descending);

/* Makes the present columns of `view` sortable, and tells `owner` which header was clicked, by its
 * position now. The sorting is left to the owner, since GTK's own is too slow for a long table. */
void tf_column_sort_watch(GtkColumnView *view, TfColumnSortFunc func, gpointer owner);

/* Marks a column as numeric, so that it is first sorted in descending order. Other columns start in
 * ascending order. */
void tf_column_sort_set_numeric(GtkColumnViewColumn *column, gboolean is_numeric);

/* Sorts by the column at `position`, as a click on its header would: the same column again reverses
 * the order. TF_UNSORTED clears the sort column without telling the owner. */
void tf_column_sort_choose(GtkColumnView *view, guint position);

/* Gives `button` a menu of the columns that are visible now. It is the way to sort without a
 * pointer, since the headers take no focus. */
void tf_column_sort_attach_menu(GtkColumnView *view, GtkMenuButton *button);
