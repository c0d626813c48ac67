#pragma once

#include <gtk/gtk.h>

#define TF_UNSORTED G_MAXUINT

typedef void (*TfColumnSortFunc)(gpointer owner, guint column, gboolean is_descending);

/* Makes the present columns of `view` sortable, and tells `owner` which header was clicked, by its
 * position now. The sorting is left to the owner, since GTK's own is too slow for a long table. */
void tf_column_sort_watch(GtkColumnView *view, TfColumnSortFunc func, gpointer owner);

/* Figures start with the highest, and text with A. */
void tf_column_sort_set_figures(GtkColumnViewColumn *column, gboolean has_figures);

/* As a click on the header would: the same column again reverses the order. TF_UNSORTED takes the
 * order away without telling the owner. */
void tf_column_sort_choose(GtkColumnView *view, guint position);

/* Gives `button` a menu of the columns that are visible now. It is the way to sort without a
 * pointer, since the headers take no focus. */
void tf_column_sort_offer(GtkColumnView *view, GtkMenuButton *button);
